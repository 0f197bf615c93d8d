import type { Detail, DetailQuery } from "../../protocol/details";
import type { Poll } from "../../protocol/requests";
import type { ObjectView, View } from "../../ui/WidgetState";
import type { Relay } from "../links/Relay";
import type { Runtimes } from "../links/Runtimes";
import { keepIfSame } from "../support/sameValue";
import type { Mirror } from "./Mirror";
import type { Mirrors } from "./Mirrors";
import type { ObjectIndex } from "./ObjectIndex";
import type { Store } from "./Store";

const OPEN_SECONDS = 0.25;
const CLOSED_SECONDS = 1;

/** Keeps the mirrors current, asking each runtime for what is on screen and for what has changed. */
export class Poller {
	private visibleKeys: ReadonlyArray<string> = [];
	/** The view whose page has arrived whole. While paused, no other is fetched until the user asks for one. */
	private answeredView?: View;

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

	private detailQuery(mirror: Mirror): DetailQuery | undefined {
		const { view, paused } = this.store.state;
		const selected = this.shownObject(mirror, view.selected);
		const isAnswered = this.answeredView?.query === view.query && this.answeredView.selected === view.selected;
		return selected && !(paused && isAnswered) ? { ...view.query, objectId: selected.summary.id } : undefined;
	}

	private poll(mirror: Mirror): void {
		const leaksOnly = !this.wantsObjects();
		if (leaksOnly !== mirror.leaksOnly) mirror.revision = 0;
		mirror.leaksOnly = leaksOnly;
		mirror.awaitingUpdate = true;
		mirror.pollAt = os.clock() + (leaksOnly ? CLOSED_SECONDS : OPEN_SECONDS);

		const { view } = this.store.state;
		const keys = view.selected === undefined ? this.visibleKeys : [...this.visibleKeys, view.selected];
		const visible = keys.mapFiltered((key) => this.shownObject(mirror, key)?.summary.id);
		const poll: Poll = {
			type: "poll",
			since: mirror.revision,
			leaksOnly,
			visible,
			detail: this.detailQuery(mirror),
		};
		this.runtimes.ask(mirror.runtime, poll, "update", (result) => {
			mirror.awaitingUpdate = false;
			if (!result.ok) {
				mirror.failure = result.reason;
				return;
			}
			mirror.apply(result.value);
			if (result.value.more) mirror.pollAt = 0;
			if (poll.detail) this.showDetail(view, result.value.detail);
		});
	}

	private showDetail(askedFor: View, detail: Detail | undefined): void {
		const { view, detail: shown, paused, frozenAt } = this.store.state;
		if (view.selected !== askedFor.selected) return;
		if (detail?.progress === undefined) this.answeredView = askedFor;
		// Countdowns stand still at `frozenAt`, so a page fetched during a pause is dated then.
		const receivedAt = paused && frozenAt !== undefined ? frozenAt : os.clock();
		this.store.set("detail", detail && keepIfSame(shown, { ...detail, receivedAt }));
	}
}
