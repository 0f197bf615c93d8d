import type { Update } from "../../../protocol/requests";
import type { Drill } from "../../../ui/WidgetState";
import { readMessage, writeMessage } from "../../links/json";
import { Interval } from "../../support/Interval";
import { Lifetime } from "../../support/Lifetime";
import { success, waitForResult } from "../../support/Result";
import { Ending, Order, orderShape, Progress } from "../../links/runMessages";
import { CUT_SHORT, NO_ARGUMENTS, ownFault } from "../setbacks";
import { playSession, SessionTools } from "./playSession";
import { Tracing, TracingTools } from "./Tracing";

/** Marks a test whose run has begun, so that a reloaded plugin does not begin it again. */
const BEGUN_ATTRIBUTE = "CacheInspectorRunBegun";
const PROGRESS_SECONDS = 0.25;
/** Lets Edit hear the last of the leaks, which it asks for once a second at the least. */
const FAREWELL_SECONDS = 2;

export type ServerTools = TracingTools & Pick<SessionTools, "relay" | "runtimes" | "warningsIn">;

function orderInArguments(): Order | undefined {
	const [, args] = pcall(() => game.GetService("StudioTestService").GetTestArgs());
	const opened = readMessage(args, orderShape);
	return opened.status === "ok" ? opened.message : undefined;
}

/** The test server's half of a run. It needs nothing from Edit once it has its order, and always ends the test. */
export class ServerRun {
	private progress?: Progress;
	private drill?: Drill;
	private thread?: thread;
	private readonly connections = new Lifetime();

	constructor(private readonly tools: ServerTools) {
		tools.relay.handle("orderRun", (order, respond) => {
			this.obey(order, false);
			respond(success(true));
		});
		const order = orderInArguments();
		if (order) this.obey(order, true);
	}

	/** For when the plugin is unloaded. Does not yield. */
	stop(): void {
		if (!this.progress || !this.thread) return;
		this.halt();
		const { coverage } = this.progress;
		this.endTest({ progress: { ...this.progress, failure: coverage ? undefined : CUT_SHORT }, serverLeaks: [] });
	}

	/** Only the test's own arguments prove that this is no solo playtest, whose scripts Studio may copy back. */
	private obey(order: Order, isInArguments: boolean): void {
		const { progress } = this;
		if (!progress) {
			this.progress = { order, phase: "running", step: "Tracing scripts", progress: 0 };
			this.spawn(() => this.conduct(isInArguments));
		} else if (order.runId === progress.order.runId && !progress.order.isOver) {
			this.share({ order });
			if (!order.isOver || progress.phase === "ending") return;
			this.halt();
			this.spawn(() => this.finish());
		}
	}

	private spawn(work: () => void): void {
		// Deferred, so that the rest of the plugin has started and the thread is known before it runs.
		this.thread = task.defer(work);
	}

	private halt(): void {
		if (this.thread && coroutine.status(this.thread) === "suspended") task.cancel(this.thread);
		this.thread = undefined;
		this.connections.finish();
	}

	private share(change: Partial<Progress>): void {
		this.progress = { ...this.progress!, ...change };
		this.tools.relay.share("leakRun", this.progress);
	}

	private conduct(mayRewrite: boolean): void {
		const scripts = game.GetService("ServerScriptService");
		if (scripts.GetAttribute(BEGUN_ATTRIBUTE) === true) this.share({ failure: CUT_SHORT });
		else if (!this.progress!.order.isOver) {
			pcall(() => scripts.SetAttribute(BEGUN_ATTRIBUTE, true));
			const [ran, thrown] = pcall(() => this.play(mayRewrite));
			if (!ran) this.share({ failure: ownFault(thrown) });
		}
		if (this.progress!.coverage && this.progress!.order.keepPlaying) this.share({ phase: "playing" });
		else this.finish();
	}

	private play(mayRewrite: boolean): void {
		const report = (step: string, progress: number, isAddingPlayer = false): void =>
			this.share({ step, progress, isAddingPlayer });
		report("Tracing scripts", 0);
		const tracing = new Tracing(this.tools);
		const reporting = new Interval(PROGRESS_SECONDS);
		if (!mayRewrite) tracing.giveUp(NO_ARGUMENTS);
		else {
			tracing.traceAll((done, total) => {
				if (reporting.take()) report(`Tracing scripts: ${done} of ${total}`, (0.2 * done) / total);
			});
		}
		const tools = { ...this.tools, report, connections: this.connections };
		const played = playSession(tools, tracing, this.progress!.order.startPlayers);
		if ("failure" in played) return this.share({ failure: played.failure });
		this.drill = played.drill;
		if (played.drill) this.tools.relay.share("drill", played.drill);
		this.share({ coverage: played.coverage });
	}

	private finish(): void {
		this.share({ phase: "ending", step: "Ending the test", progress: 1 });
		task.wait(FAREWELL_SECONDS);
		const serverLeaks = this.readOwnLeaks();
		this.thread = undefined;
		this.endTest({ progress: this.progress!, drill: this.drill, serverLeaks });
	}

	private readOwnLeaks(): Ending["serverLeaks"] {
		const { relay, runtimes } = this.tools;
		if (relay.find("edit")) return [];
		const poll = { type: "poll", since: 0, leaksOnly: true, visible: [] } as const;
		return runtimes.list().mapFiltered((runtime) => {
			const update = waitForResult<Update>((respond) => runtimes.ask(runtime, poll, "update", respond));
			return update.ok ? { runtime: runtime.info, update: update.value } : undefined;
		});
	}

	/** The engine states no limit on a result's size, so a refusal is followed by a result that says nothing. */
	private endTest(ending: Ending): void {
		const endWith = (result: () => string): boolean =>
			pcall(() => game.GetService("StudioTestService").EndTest(result()))[0];
		if (!endWith(() => writeMessage(ending))) endWith(() => "");
	}
}
