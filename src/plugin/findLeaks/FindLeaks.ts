import { isUnderWay, LeakRun, RunStage, Setback } from "../../ui/findLeaks/LeakRun";
import type { SessionTracker } from "../session/SessionTracker";
import type { Settings } from "../settings/Settings";
import type { Display } from "../store/Display";
import type { Mirrors } from "../store/Mirrors";
import type { Store } from "../store/Store";
import type { Lifetime } from "../support/Lifetime";
import { answerAsClient } from "./answerAsClient";
import { Conclusion, EditRun } from "./edit/EditRun";
import { stageOf } from "./edit/followTest";
import { Leftovers } from "./edit/Leftovers";
import { RunHistory } from "./edit/RunHistory";
import type { Order, Progress } from "../links/runMessages";
import { ServerRun, ServerTools } from "./server/ServerRun";
import { ENDED_ON_JOIN, ownFault } from "./setbacks";
import { createPause, waitUntil } from "./waiting";

const IDLE: RunStage = { status: "idle" };
const CANCELLED = "Cancelled. Your place is as it was. If the test's windows stay open, close them.";
/** The links of a test that has ended take a moment to drop. */
const UNLINK_SECONDS = 2;

export interface FindLeaksTools extends Omit<ServerTools, "starterTemplate"> {
	readonly store: Store;
	readonly settings: Settings;
	readonly session: SessionTracker;
	readonly mirrors: Mirrors;
	readonly display: Display;
}

/** The Find leaks button, in any copy of the plugin. Edit begins a run and keeps its result; play copies show it. */
export class FindLeaks {
	private readonly starterTemplate = script.Parent!.FindFirstChild("starter") as Script;
	private readonly history = new RunHistory();
	private readonly leftovers?: Leftovers;
	/** Edit's latest run, and its thread until it is over. */
	private run?: EditRun;
	private thread?: thread;
	private runId?: string;
	private heard?: Progress;
	private wasPlaying = false;

	constructor(
		private readonly tools: FindLeaksTools,
		lifetime: Lifetime,
	) {
		const { role } = tools.relay.own;
		if (role === "client") answerAsClient(tools.relay, tools.runtimes);
		else if (role === "server") {
			const server = new ServerRun({ ...tools, starterTemplate: this.starterTemplate });
			lifetime.onEnd(() => server.stop());
		} else {
			this.leftovers = new Leftovers(lifetime);
			lifetime.onEnd(() => this.halt());
		}
	}

	/** The first press in a place explains, and so does one during a playtest, where only the drill can run. */
	press(): void {
		const { display, session, settings } = this.tools;
		display.changeView({ tab: "leaks", search: "", openLeak: false });
		if (isUnderWay(this.state().stage)) return;
		if (settings.hasReadRunNotice() && !session.isPlaying()) this.start();
		else this.change({ isExplaining: true });
	}

	/** Begins a run, or goes on with one that is waiting for permission. */
	start(): void {
		const { session, settings, store } = this.tools;
		this.change({ isExplaining: false });
		if (this.thread) return this.run?.hurry();
		if (session.isPlaying() || this.run?.test?.isRunning) {
			return store.notify(false, "A test is running. Stop it, or close its windows, and try again.");
		}
		settings.setRunNoticeRead();
		const runId = game.GetService("HttpService").GenerateGUID(false);
		const order = { runId, startPlayers: 0, keepPlaying: this.state().keepPlaying, isOver: false };
		const { stage } = this.state();
		const mayAddPlayers = stage.status !== "failed" || stage.setback !== ENDED_ON_JOIN;
		this.begin(order, (run) => run.run(mayAddPlayers));
	}

	closeExplanation(): void {
		this.change({ isExplaining: false });
	}

	setKeepPlaying(keepPlaying: boolean): void {
		this.change({ keepPlaying });
		if (isUnderWay(this.state().stage)) this.amend({ keepPlaying });
	}

	/** Cancels a run, or ends the test that the user has kept playing. */
	finish(): void {
		const { stage } = this.state();
		if (!isUnderWay(stage)) return;
		this.amend({ isOver: true });
		if (!this.thread || stage.status === "playing" || this.heard?.coverage) return;
		this.halt();
		this.show(IDLE);
		this.tools.store.notify(true, CANCELLED);
	}

	step(): void {
		const progress = this.tools.relay.find("server")?.shared.leakRun;
		const isNews = progress !== undefined && progress !== this.heard;
		if (isNews && progress.order.keepPlaying !== (this.heard?.order.keepPlaying ?? false)) {
			this.change({ keepPlaying: progress.order.keepPlaying });
		}
		if (isNews) this.heard = progress;
		if (!this.leftovers) {
			if (isNews) this.show(stageOf(progress), progress.coverage?.gaps);
			return;
		}

		this.run?.test?.step();
		if (!this.run?.isHolding()) this.leftovers.step();
		const isPlaying = this.tools.session.isPlaying();
		// A playtest of the user's own replaces the leaks that the result is about.
		if (isPlaying && !this.wasPlaying && !this.thread) this.show(IDLE);
		this.wasPlaying = isPlaying;
		if (isNews && progress.order.runId !== this.runId && !this.thread)
			this.begin(progress.order, (run) => run.rejoin());
	}

	private state(): LeakRun {
		return this.tools.store.state.leakRun;
	}

	private change(change: Partial<LeakRun>): void {
		this.tools.store.set("leakRun", { ...this.state(), ...change });
	}

	private show(stage: RunStage, gaps: ReadonlyArray<Setback> = []): void {
		this.change({ stage });
		this.tools.session.setRunGaps(stage === IDLE ? undefined : gaps);
	}

	private amend(change: Partial<Order>): void {
		if (this.run) return this.run.amend({ keepPlaying: this.state().keepPlaying, ...change });
		const { relay, store } = this.tools;
		const server = relay.find("server");
		if (!server || !this.heard) return store.notify(false, "The test server cannot be reached from here.");
		relay.call(server, "orderRun", { ...this.heard.order, ...change }, (result) => {
			if (!result.ok) store.notify(false, result.reason);
		});
	}

	private begin(order: Order, work: (run: EditRun) => Conclusion): void {
		const { relay, session } = this.tools;
		const isPlaying = (): boolean => session.isPlaying();
		const show = (stage: RunStage): void => this.show(stage);
		const { starterTemplate } = this;
		const run = new EditRun({ relay, starterTemplate, leftovers: this.leftovers!, isPlaying, show }, order);
		this.run = run;
		this.runId = order.runId;
		this.heard = undefined;
		this.thread = coroutine.create(() => {
			const [ran, thrown] = pcall(() => this.conclude(run, work(run)));
			run.restore();
			this.thread = undefined;
			if (ran) return;
			run.amend({ isOver: true });
			this.show({ status: "failed", setback: ownFault(thrown) });
		});
		task.spawn(this.thread);
	}

	/** Puts the place back at once. A test that has begun goes on, and ends by itself. */
	private halt(): void {
		this.run?.restore();
		if (this.thread && coroutine.status(this.thread) === "suspended") task.cancel(this.thread);
		this.thread = undefined;
	}

	private conclude(run: EditRun, { progress, ending, failure, gaps }: Conclusion): void {
		const { display, mirrors, session, store } = this.tools;
		waitUntil(() => !session.isPlaying(), UNLINK_SECONDS);
		if (failure) return this.show({ status: "failed", setback: failure }, [failure, ...gaps]);
		if (!progress?.coverage) {
			store.notify(true, CANCELLED);
			return this.show(IDLE);
		}
		for (const { runtime, update } of ending?.serverLeaks ?? []) {
			if (update.type === "update") mirrors.adopt(runtime, update);
		}
		if (ending?.drill) store.set("drill", ending.drill);
		display.setPaused(false);
		display.step();

		const fromServer = progress.coverage.gaps.filter(({ id }) => !gaps.some((gap) => gap.id === id));
		const coverage = { ...progress.coverage, gaps: [...gaps, ...fromServer] };
		const changes = this.history.record(display.leaks.all(), coverage, run.sources, createPause());
		this.show({ status: "done", coverage, changes }, coverage.gaps);
		display.changeView({ tab: "leaks" });
	}
}
