// The listings that viewers are looking at. A small one is made afresh for each poll. A large one is made over many frames:
// quickly while its viewer waits, and from then on again and again at a low fixed rate, whatever its size.
// When rows seem to have been added, a quicker search for them takes every other turn.
import type { DetailQuery, SortOrder } from "../../../../protocol/details";
import { heldBy, type Stats } from "../../../../protocol/objects";
import { isRegistered, type Registration } from "../../inspection/registry";
import { SlicedJob, type Spend } from "../../inspection/SlicedJob";
import { Listing, UNITS_PER_ROW } from "./Listing";

export interface View {
	readonly registration: Registration;
	readonly search: string;
	readonly sort: SortOrder;
	listing?: Listing;
	/** Making the next listing, and adding new rows to this one. */
	job?: SlicedJob<void>;
	updating?: SlicedJob<void>;
	isUpdatingTurn?: boolean;
	/** How many rows the object has, and how many it had when the latest listing was begun. */
	rows: number;
	listedRows: number;
	/** See `turnoverOf`: as it is now, and as it was when the rows on show were last looked through. */
	turnover: number;
	seenTurnover: number;
	isUrgent: boolean;
	askedAt: number;
}

const MOST_VIEWS = 8;
const SMALL_ROWS = 200;
const STEADY_UNITS = 3000;

const ROWS_IN_CPU_CACHE = 10_000;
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

/** Moves when a row is added, even to a cache that drops another for it. A row that it misses waits for the next pass. */
function turnoverOf(stats: Stats): number {
	return heldBy(stats) + (stats.kind === "cache" ? (stats.evictions ?? 0) + (stats.expirations ?? 0) : 0);
}

function relist(view: View, spend: Spend): void {
	const listing = new Listing(view.registration, view.search, view.sort);
	let seen = view.turnover;
	view.listedRows = view.rows;
	listing.fill(spend);
	// Or the rows that came during a slow pass would vanish for a moment.
	if (!view.isUrgent && seen !== view.turnover) {
		seen = view.turnover;
		listing.addNewcomers(spend);
	}
	view.listing = listing;
	view.seenTurnover = seen;
	view.updating = undefined;
}

function advance(view: View, units: number): void {
	view.job ??= new SlicedJob((spend) => relist(view, spend));
	if (!view.job.advance(units)) return;
	view.isUrgent = view.listing === undefined;
	view.job = undefined;
}

function keepCurrent(view: View): void {
	if (!view.updating && view.seenTurnover !== view.turnover) {
		view.seenTurnover = view.turnover;
		view.updating = new SlicedJob((spend) => view.listing?.addNewcomers(spend));
	}
	view.isUpdatingTurn = !view.isUpdatingTurn;
	// A unit takes longer in a larger table, which fits the processor's caches less well.
	const units = STEADY_UNITS * math.min(math.log(ROWS_IN_CPU_CACHE, view.rows), 1);
	if (!view.updating || !view.isUpdatingTurn) advance(view, units);
	else if (view.updating.advance(units)) view.updating = undefined;
}

function restart(view: View): void {
	view.job = undefined;
	view.isUrgent = true;
}

/** `stats` are the object's as they are now. */
export function openView(registration: Registration, { search, sort }: DetailQuery, stats: Stats): View {
	const rows = heldBy(stats);
	const turnover = turnoverOf(stats);
	const index = views.findIndex(
		(view) => view.registration === registration && view.search === search && view.sort === sort,
	);
	const now = os.clock();
	const view: View =
		index >= 0
			? views.remove(index)!
			: {
					registration,
					search,
					sort,
					rows,
					listedRows: rows,
					turnover,
					seenTurnover: turnover,
					isUrgent: true,
					askedAt: now,
				};
	if (views.push(view) > MOST_VIEWS) views.shift();

	const isStale =
		now - view.askedAt > WATCHED_SECONDS || math.abs(rows - view.listedRows) > view.listedRows * LARGE_CHANGE;
	view.rows = rows;
	view.turnover = turnover;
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
