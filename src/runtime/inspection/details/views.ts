// The listings that viewers are looking at. A small one is made afresh for each poll. A large one is made over many frames:
// quickly while its viewer waits, and from then on again and again at a low fixed rate, whatever its size.
// Between those passes a quicker search adds the rows that are new.
import type { DetailQuery, SortOrder } from "../../../protocol/details";
import { isRegistered, type Registration } from "../registry";
import { SlicedJob } from "../SlicedJob";
import { Listing, UNITS_PER_ROW } from "./Listing";

export interface View {
	readonly registration: Registration;
	readonly search: string;
	readonly sort: SortOrder;
	listing?: Listing;
	/** Making the next listing, and adding new rows to this one. */
	job?: SlicedJob<Listing>;
	updating?: SlicedJob<void>;
	/** How many rows the object has, and how many it had when the latest listing was begun. */
	rows: number;
	listedRows: number;
	isUrgent: boolean;
	askedAt: number;
}

const MOST_VIEWS = 8;
const SMALL_ROWS = 200;
const STEADY_UNITS = 3000;
const NEWCOMER_UNITS = 2000;
const MOST_URGENT_UNITS = 60_000;
/** An urgent listing spreads even a search that matches nothing over this many frames. */
const FRAMES_TO_READ = 50;
/** A listing is out of date when the number of rows has changed by this fraction. */
const LARGE_CHANGE = 0.5;
const WATCHED_SECONDS = 2;
const KEPT_SECONDS = 8;

/** The most recently asked for is last. */
let views = new Array<View>();
let steadyTurn = 0;

function advance(view: View, units: number): void {
	if (!view.job) {
		view.job = new SlicedJob((spend) => {
			const listing = new Listing(view.registration, view.search, view.sort);
			listing.fill(spend);
			// Or the rows that came during a slow pass would vanish for a moment.
			if (!view.isUrgent) listing.addNewcomers(spend);
			return listing;
		});
		view.listedRows = view.rows;
	}
	if (!view.job.advance(units)) return;
	view.listing = view.job.result ?? view.listing;
	view.isUrgent = view.listing === undefined;
	view.job = undefined;
	view.updating = undefined;
}

function keepCurrent(view: View): void {
	view.updating ??= new SlicedJob((spend) => view.listing?.addNewcomers(spend));
	if (view.updating.advance(NEWCOMER_UNITS)) view.updating = undefined;
	advance(view, STEADY_UNITS);
}

function restart(view: View): void {
	view.job = undefined;
	view.isUrgent = true;
}

/** `rows` is how many the object has now. */
export function openView(registration: Registration, { search, sort }: DetailQuery, rows: number): View {
	const index = views.findIndex(
		(view) => view.registration === registration && view.search === search && view.sort === sort,
	);
	const now = os.clock();
	const view: View =
		index >= 0
			? views.remove(index)!
			: { registration, search, sort, rows, listedRows: rows, isUrgent: true, askedAt: now };
	if (views.push(view) > MOST_VIEWS) views.shift();

	const isStale =
		now - view.askedAt > WATCHED_SECONDS || math.abs(rows - view.listedRows) > view.listedRows * LARGE_CHANGE;
	view.rows = rows;
	view.askedAt = now;
	if (rows <= SMALL_ROWS) {
		if (!view.isUrgent) restart(view);
		advance(view, STEADY_UNITS * 2);
	} else if (isStale && !view.isUrgent) {
		restart(view);
	}
	return view;
}

/** From 0 to 1, or nil once there is something to show. */
export function progressOf({ listing, job, listedRows }: View): number | undefined {
	if (listing) return undefined;
	const rows = math.max(listedRows, 2);
	return math.min((job?.spent ?? 0) / (rows * (UNITS_PER_ROW + math.ceil(math.log(rows, 2)))), 0.99);
}

/** After a button has changed the object. */
export function hurryViewsOf(registration: Registration): void {
	for (const view of views) {
		if (view.registration === registration) restart(view);
	}
}

/** One view is worked on in a frame, however many viewers there are. */
export function updateViews(): void {
	if (views.isEmpty()) return;
	const now = os.clock();
	views = views.filter((view) => now - view.askedAt <= KEPT_SECONDS && isRegistered(view.registration));
	const urgent = views.filter((view) => view.isUrgent).pop();
	if (urgent) {
		const units = (urgent.rows * UNITS_PER_ROW) / FRAMES_TO_READ;
		return advance(urgent, math.clamp(units, STEADY_UNITS, MOST_URGENT_UNITS));
	}
	const watched = views.filter((view) => view.rows > SMALL_ROWS && now - view.askedAt <= WATCHED_SECONDS);
	if (!watched.isEmpty()) keepCurrent(watched[++steadyTurn % watched.size()]);
}
