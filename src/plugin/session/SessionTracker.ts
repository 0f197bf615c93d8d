import type { Installation, Problem, Session } from "../../ui/WidgetState";
import type { Relay } from "../links/Relay";
import type { Display } from "../store/Display";
import type { Mirror } from "../store/Mirror";
import type { Mirrors } from "../store/Mirrors";
import type { Store } from "../store/Store";
import { watchForTest } from "../studio/watchForTest";
import { Interval } from "../support/Interval";
import { findProblems, findUnusedSide } from "./findProblems";
import { NO_PLAY_COPY, ONLY_LEAKS_KEPT } from "./problems";

const REFRESH_SECONDS = 0.25;
/** The copies of a test with several clients have been seen to take 24 seconds to link up. */
const OUTPUT_HINT_SECONDS = 30;
const STALE_OBJECTS_SECONDS = 5;

function missedObjects({ heardAt, objectsHeardAt, departed }: Mirror): boolean {
	return !departed && heardAt !== undefined && heardAt - (objectsHeardAt ?? -math.huge) > STALE_OBJECTS_SECONDS;
}

/** Follows playtests starting and stopping, and keeps the connection state that the widget shows. */
export class SessionTracker {
	private readonly isTestRunning = watchForTest();
	private readonly refreshing = new Interval(REFRESH_SECONDS);
	/** When the running playtest began. */
	private startedAt?: number;
	private serverId?: string;
	private hinted = false;
	/** They outlast the playtest, or an empty list of leaks would pass for a clean game. */
	private problems: ReadonlyArray<Problem> = [];
	/** While the playtest is a run of Find leaks, which knows better what is missing and what is only slow. */
	private runGaps?: ReadonlyArray<Problem>;
	private note?: Problem;
	private installationAtStop?: Installation["status"];

	constructor(
		private readonly relay: Relay,
		private readonly mirrors: Mirrors,
		private readonly display: Display,
		private readonly store: Store,
	) {}

	isPlaying(): boolean {
		return this.relay.own.role !== "edit" || this.isTestRunning() || this.relay.star.hasLinks();
	}

	setRunGaps(gaps: ReadonlyArray<Problem> | undefined): void {
		this.runGaps = gaps;
		if (gaps && this.startedAt !== undefined) this.problems = [];
		this.refreshing.hurry();
	}

	step(): void {
		const playing = this.isPlaying();
		const serverId = this.relay.find("server")?.id;
		// Stop and Play in quick succession leave no frame in between.
		const hasNewServer = serverId !== undefined && this.serverId !== undefined && serverId !== this.serverId;
		if (playing && (this.startedAt === undefined || hasNewServer)) this.begin();
		if (!playing && this.startedAt !== undefined) this.finish();
		this.serverId = serverId ?? this.serverId;
		if (this.refreshing.take()) this.refresh();
	}

	private begin(): void {
		this.startedAt = os.clock();
		this.serverId = undefined;
		this.problems = [];
		this.note = undefined;
		this.mirrors.forgetGone();
		this.display.beginPlaytest();
		this.refreshing.hurry();
	}

	private finish(): void {
		this.startedAt = undefined;
		this.installationAtStop = this.store.state.installation.status;
		if (this.problems.includes(NO_PLAY_COPY)) this.hintInOutput();
		if (this.mirrors.all.some(missedObjects)) this.problems = [...this.problems, ONLY_LEAKS_KEPT];
		this.display.endPlaytest();
		this.refreshing.hurry();
	}

	/** A playtest without the plugin draws no widget of ours, so only Output can say why. */
	private hintInOutput(): void {
		if (!this.hinted) warn(`[Cache Inspector] ${NO_PLAY_COPY.title}. ${NO_PLAY_COPY.remedy}`);
		this.hinted = true;
	}

	private refresh(): void {
		const { status } = this.store.state.installation;
		if (this.startedAt !== undefined) this.review(os.clock() - this.startedAt, status !== "missing");
		else if (status !== this.installationAtStop) this.problems = [];
		const { runGaps, note } = this;
		const problems = runGaps ? [...runGaps, ...this.problems] : this.problems;
		this.store.set("session", { copy: this.relay.own.role, phase: this.phase(), problems, note });
	}

	private review(playedSeconds: number, installed: boolean): void {
		if (this.runGaps) return;
		// Stop takes the copies away one by one, which is no fault.
		if (this.relay.own.role === "edit" && this.serverId !== undefined && !this.relay.find("server")) return;
		this.problems = findProblems(this.relay, this.mirrors.all, installed, playedSeconds);
		this.note = findUnusedSide(this.relay);
		if (playedSeconds >= OUTPUT_HINT_SECONDS && this.problems.includes(NO_PLAY_COPY)) this.hintInOutput();
	}

	private phase(): Session["phase"] {
		const hasHeard = this.mirrors.all.some(({ heardAt }) => heardAt !== undefined);
		if (this.startedAt === undefined) return hasHeard ? "ended" : "editing";
		return hasHeard ? "live" : "connecting";
	}
}
