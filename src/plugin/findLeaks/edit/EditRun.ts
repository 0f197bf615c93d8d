import { traceSource } from "../../../analysis/trace/traceSource";
import type { RunStage, Setback } from "../../../ui/findLeaks/LeakRun";
import { readMessage } from "../../links/json";
import type { Relay } from "../../links/Relay";
import { AnyScript, listScripts } from "../listScripts";
import { Mark } from "../Mark";
import { Ending, endingShape, Order, PLAYERS, Progress } from "../../links/runMessages";
import { findStarters } from "../release";
import { changeRefused, CUT_SHORT, ENDED_ON_JOIN, NO_PLUGIN, noPlayers, SOMEONE_ELSE } from "../setbacks";
import { sourcesChanged, testRefused } from "../setbacks";
import { createPause, waitUntil } from "../waiting";
import { followTest } from "./followTest";
import { Hold } from "./Hold";
import type { Leftovers } from "./Leftovers";
import { StudioTest } from "./StudioTest";

const PERMISSION_SECONDS = 30;
/** Long enough for the starter of a collaborator who pressed the button at the same moment to arrive. */
const RIVAL_SECONDS = 1;
const CLOSING_SECONDS = 30;
/** With no player at first, nobody joins before the scripts are traced. The reference says that 0 is refused. */
const STARTING_PLAYERS = [0, 1];

export interface EditTools {
	readonly relay: Relay;
	readonly starterTemplate: Script;
	readonly leftovers: Leftovers;
	readonly isPlaying: () => boolean;
	readonly show: (stage: RunStage) => void;
}

/** How a run came out. With no `failure` and no coverage in `progress`, it was cancelled. */
export interface Conclusion {
	readonly progress?: Progress;
	readonly ending?: Ending;
	readonly failure?: Setback;
	/** What Edit itself could not do, or has noticed. */
	readonly gaps: ReadonlyArray<Setback>;
}

/** Edit's half of one run: it holds scripts back, has Studio start the test, puts the place back and listens. */
export class EditRun {
	/** The scripts as the run began. */
	readonly sources = new Map<AnyScript, string>();
	test?: StudioTest;

	private hold?: Hold;
	private holdRefusal?: Setback;
	private isHurried = false;

	constructor(
		private readonly tools: EditTools,
		private order: Order,
	) {}

	isHolding(): boolean {
		return this.hold !== undefined;
	}

	restore(): void {
		this.hold?.restore();
		this.hold = undefined;
	}

	amend(change: Partial<Order>): void {
		this.order = { ...this.order, ...change };
		if (this.test?.isRunning) return this.test.amend(change);
		// This copy was loaded after the test began.
		const { relay } = this.tools;
		const server = relay.find("server");
		if (server?.shared.leakRun?.order.runId === this.order.runId)
			relay.call(server, "orderRun", this.order, () => {});
	}

	/** Ends the wait for permission. */
	hurry(): void {
		this.isHurried = true;
	}

	/** Yields. The thread may be cancelled at any time, provided that `restore` is called. */
	run(mayAddPlayers: boolean): Conclusion {
		let conclusion = this.playTest(mayAddPlayers ? STARTING_PLAYERS : [PLAYERS]);
		const { progress, failure } = conclusion;
		const cannotAddPlayers = mayAddPlayers && failure?.id === noPlayers("").id;
		if (cannotAddPlayers && waitUntil(() => !this.tools.isPlaying(), CLOSING_SECONDS)) {
			this.order = { ...this.order, keepPlaying: progress?.order.keepPlaying ?? this.order.keepPlaying };
			conclusion = this.playTest([PLAYERS]);
		}
		const gaps = [...conclusion.gaps];
		const changed = this.findTracedSources();
		if (!changed.isEmpty()) gaps.unshift(sourcesChanged(changed));
		return { ...conclusion, gaps };
	}

	/** Follows a test that an earlier load of the plugin began. Yields. */
	rejoin(): Conclusion {
		return this.follow(this.tools.isPlaying);
	}

	private showStep(step: string): void {
		this.tools.show({ status: "running", step, progress: 0 });
	}

	private playTest(playerCounts: ReadonlyArray<number>): Conclusion {
		this.showStep("Looking through the place");
		const listed = listScripts(createPause());
		for (const { container } of listed) this.sources.set(container, container.Source);
		const outsidePackages = listed.filter(({ packageRoot }) => !packageRoot).map(({ container }) => container);
		if (!this.holdBack(outsidePackages)) return { failure: SOMEONE_ELSE, gaps: [] };

		this.showStep("Starting a test server");
		const test = (this.test = new StudioTest(this.tools.relay, this.order, playerCounts));
		return this.follow(() => test.isRunning, test);
	}

	/** Says whether the run may go on, as it does with nothing held when Studio refuses. */
	private holdBack(containers: ReadonlyArray<Instance>): boolean {
		if (this.tools.leftovers.repair()) return false;
		const wasRefused = this.holdRefusal !== undefined;
		if (!this.insertStarter() && !wasRefused) {
			// The try that makes Studio ask for permission fails whatever the user answers.
			this.tools.show({ status: "blocked", setback: this.holdRefusal! });
			waitUntil(() => this.isHurried, PERMISSION_SECONDS);
			this.insertStarter();
		}
		const { hold } = this;
		if (!hold) return true;

		this.showStep("Holding back the server's Scripts");
		task.wait(RIVAL_SECONDS);
		if (findStarters().some((starter) => tostring(starter.GetAttribute(Mark.Run)) < this.order.runId)) {
			// Not `restore`, which would release what the other run holds.
			hold.withdraw();
			this.hold = undefined;
			return false;
		}
		const [isHeld, thrown] = pcall(() => hold.holdBack(containers));
		if (!isHeld) {
			this.holdRefusal = changeRefused(thrown);
			this.restore();
		}
		return true;
	}

	private insertStarter(): boolean {
		const [inserted, outcome] = pcall(() => new Hold(this.tools.starterTemplate, this.order.runId));
		if (inserted) this.hold = outcome;
		this.holdRefusal = inserted ? undefined : changeRefused(outcome);
		return inserted;
	}

	private follow(isRunning: () => boolean, test?: StudioTest): Conclusion {
		const { relay, show } = this.tools;
		const { heard, overdue } = followTest(relay, { isRunning, onCopied: () => this.restore(), show });
		this.restore();
		if (overdue) this.amend({ isOver: true });

		const opened = readMessage(test?.result, endingShape);
		const ending = opened.status === "ok" ? opened.message : undefined;
		const progress = ending?.progress ?? heard;
		const gaps = this.holdRefusal ? [this.holdRefusal] : [];
		if (progress?.coverage) return { progress, ending, gaps: overdue ? [overdue, ...gaps] : gaps };
		if (progress?.order.isOver) return { gaps };
		if (test?.refusal !== undefined && !progress) return { failure: testRefused(test.refusal), gaps };
		const unexplained = progress?.isAddingPlayer ? ENDED_ON_JOIN : CUT_SHORT;
		const failure = test?.result === Mark.NoPlugin ? NO_PLUGIN : (progress?.failure ?? overdue ?? unexplained);
		return { progress, failure, gaps };
	}

	/** No build of Studio is known to copy a test server's scripts back, but the user must hear of it if one does. */
	private findTracedSources(): Array<string> {
		const pause = createPause();
		const names = new Array<string>();
		for (const [container, before] of this.sources) {
			const now = container.Source;
			if (now !== before && now === traceSource(before, pause).source) names.push(container.GetFullName());
			pause();
		}
		return names.sort();
	}
}
