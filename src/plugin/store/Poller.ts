import type { Detail } from "../../protocol/details";
import type { Stats } from "../../protocol/objects";
import type { Poll } from "../../protocol/requests";
import { keepIfSame, sameValue } from "../../protocol/sameValue";
import type { ObjectView, View } from "../../ui/WidgetState";
import type { Relay } from "../links/Relay";
import type { Runtimes } from "../links/Runtimes";
import type { Mirror } from "./Mirror";
import type { Mirrors } from "./Mirrors";
import type { ObjectIndex } from "./ObjectIndex";
import type { Store } from "./Store";

const OPEN_SECONDS = 0.25;
const CLOSED_SECONDS = 1;
/** A page is the bulk of an update, and a value in it can change while the object's figures do not. */
const PAGE_SECONDS = 1;

/** A whole page of the open object, as it was when it was asked for. */
interface Page {
	readonly view: View;
	readonly stats: Stats;
	readonly askedAt: number;
}

/** Keeps the mirrors current, asking each runtime for what is on screen and for what has changed. */
export class Poller {
	private visibleKeys: ReadonlyArray<string> = [];
	private lastPage?: Page;

	constructor(
		private readonly relay: Relay,
		private readonly runtimes: Runtimes,
		private readonly mirrors: Mirrors,
		private readonly objects: ObjectIndex,
		private readonly store: Store,
	) {}

	setVisible(keys: ReadonlyArray<string>): void {
		this.visibleKeys = keys;
	}

	/** Polls without waiting out the period, because the user is waiting. */
	hurry(): void {
		for (const mirror of this.mirrors.all) mirror.pollAt = 0;
	}

	step(): void {
		const now = os.clock();
		for (const mirror of this.mirrors.all) {
			if (mirror.goneAt === undefined && !mirror.awaitingUpdate && now >= mirror.pollAt) this.poll(mirror);
		}
	}

	/** Edit follows along while any widget is open, so that it has the whole playtest to show after Stop. */
	private wantsObjects(): boolean {
		if (this.runtimes.widgetOpen) return true;
		const { own, copies } = this.relay;
		return own.role === "edit" && copies.some((copy) => copy !== own && copy.shared.presence?.widgetOpen === true);
	}

	private shownObject(mirror: Mirror, key: string | undefined): ObjectView | undefined {
		const object = key !== undefined && this.runtimes.widgetOpen ? this.objects.get(key) : undefined;
		return object?.source === mirror.source.id ? object : undefined;
	}

	/** While paused, only a page that the user has just asked for is fetched. */
	private needsPage({ view, stats, askedAt }: Page, isHurried: boolean): boolean {
		const last = this.lastPage;
		if (!last || !this.store.state.detail) return true;
		if (last.view.query !== view.query || last.view.selected !== view.selected) return true;
		if (this.store.state.paused) return false;
		return isHurried || askedAt - last.askedAt >= PAGE_SECONDS || !sameValue(last.stats, stats);
	}

	private poll(mirror: Mirror): void {
		const { view } = this.store.state;
		const leaksOnly = !this.wantsObjects();
		const keys = view.selected === undefined ? this.visibleKeys : [...this.visibleKeys, view.selected];
		const visible = keys.mapFiltered((key) => this.shownObject(mirror, key)?.summary.id);
		const open = this.shownObject(mirror, view.selected)?.summary;
		const page = open && { view, stats: open.stats, askedAt: os.clock() };
		const detail =
			page && this.needsPage(page, mirror.pollAt === 0) ? { ...view.query, objectId: open.id } : undefined;

		if (leaksOnly !== mirror.leaksOnly) mirror.revision = 0;
		mirror.leaksOnly = leaksOnly;
		mirror.awaitingUpdate = true;
		mirror.pollAt = os.clock() + (leaksOnly ? CLOSED_SECONDS : OPEN_SECONDS);
		const poll: Poll = { type: "poll", since: mirror.revision, leaksOnly, visible, detail, allRules: true };
		this.runtimes.ask(mirror.runtime, poll, "update", (result) => {
			mirror.awaitingUpdate = false;
			if (!result.ok) {
				mirror.failure = result.reason;
				return;
			}
			mirror.apply(result.value);
			if (result.value.more) mirror.pollAt = 0;
			if (page && detail) this.showPage(page, result.value.detail);
		});
	}

	private showPage(page: Page, detail: Detail | undefined): void {
		const { view, detail: shown, paused, frozenAt } = this.store.state;
		if (view.selected !== page.view.selected || view.query.expandedRow !== page.view.query.expandedRow) return;
		this.lastPage = detail?.progress === undefined ? page : undefined;
		// Countdowns stand still at `frozenAt`, so a page fetched during a pause is dated then.
		const receivedAt = paused && frozenAt !== undefined ? frozenAt : os.clock();
		this.store.set("detail", detail && keepIfSame(shown, { ...detail, receivedAt }));
	}
}
