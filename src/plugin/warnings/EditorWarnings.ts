import type { Pause } from "../../analysis";
import { sameValue } from "../../protocol/sameValue";
import type { Warning } from "../../ui/WidgetState";
import type { RuntimeLocator } from "../install/RuntimeLocator";
import type { Findings } from "../links/relayMessages";
import { readSource } from "../places/scripts";
import type { Mirrors } from "../store/Mirrors";
import { Interval } from "../support/Interval";
import { safeText } from "../support/safeText";
import { followEdit } from "./followEdit";
import { PlaceProject } from "./PlaceProject";
import { CALLBACK_NAME, deregisterAnalysis, type JudgedFinding, registerAnalysis } from "./scriptAnalysis";
import type { ScriptFindings } from "./ScriptFindings";
import { SlicedJob } from "./SlicedJob";

/** Of the 4 ms that a frame may lose, the rest is for the last stretch before a pause, and for collecting garbage. */
const SECONDS_PER_FRAME = 0.002;
const REFRESH_SECONDS = 0.5;

/** The store compares lists in one go, which is quick only for rows that are the very same. */
function reuseRows(before: ReadonlyArray<Warning>, after: ReadonlyArray<Warning>, pause: Pause): Array<Warning> {
	return after.map((row, index) => {
		pause();
		return sameValue(before[index], row) ? before[index] : row;
	});
}

/** The Edit copy's work while warnings are on: it answers Script Analysis and keeps the whole place's findings. */
export class EditorWarnings {
	private readonly place: PlaceProject;
	private readonly job = new SlicedJob((pause) => this.catchUp(pause));
	private secondsLeft = SECONDS_PER_FRAME;
	private secondsOwed = 0;
	private listed: Omit<Findings, "scan"> = { findings: [], hints: [], skipped: [] };
	private isListStale = true;
	private isFirstScan = true;
	private refusal?: Findings["skipped"][number];
	/** What Script Analysis was last told of each script that it asked about, and where that no longer holds. */
	private readonly answers = new Map<LuaSourceContainer, ReadonlyArray<JudgedFinding>>();
	private readonly outdated = new Set<LuaSourceContainer>();
	private readonly refreshing = new Interval(REFRESH_SECONDS);

	constructor(
		private readonly findings: ScriptFindings,
		private readonly mirrors: Mirrors,
		locator: RuntimeLocator,
	) {
		this.place = new PlaceProject((container) => locator.isPartOfRuntime(container));
		this.register();
	}

	stop(): void {
		this.place.stop();
		deregisterAnalysis(CALLBACK_NAME);
	}

	/** Call when the same analyses may now give other findings. */
	reconsider(): void {
		this.isListStale = true;
	}

	step(): void {
		this.secondsLeft = SECONDS_PER_FRAME - this.secondsOwed;
		this.secondsOwed = 0;
		this.work();
		if (!this.outdated.isEmpty() && this.refreshing.take()) this.register();
	}

	list(): Findings {
		if (this.findings.confirmations.update(this.mirrors.all)) this.reconsider();
		const { listed, refusal } = this;
		const progress = this.job.isUnderWay() ? this.place.progress() : undefined;
		// The script that is being typed in is no scan.
		const scan = progress && (this.isFirstScan || progress.total > 1) ? progress : undefined;
		return { ...listed, skipped: refusal ? [refusal, ...listed.skipped] : listed.skipped, scan };
	}

	scriptOf(warningKey: string): LuaSourceContainer | undefined {
		return this.place.byId.get(warningKey.split(":")[0])?.container;
	}

	/** Gives the seconds used. */
	private work(): number {
		const hasWork = this.job.isUnderWay() || this.isListStale || this.place.hasNews();
		const used = hasWork && this.secondsLeft > 0 ? this.job.run(this.secondsLeft) : 0;
		this.secondsLeft -= used;
		return used;
	}

	private catchUp(pause: Pause): void {
		const hasChanged = this.place.update(pause);
		if (!hasChanged && !this.isListStale) return;
		this.isListStale = false;
		for (const [container] of table.clone(this.answers)) {
			const entry = this.place.find(container);
			const current = this.findings.judge(container, entry?.checked, pause);
			if (!sameValue(current, this.answers.get(container))) this.outdated.add(container);
			if (entry) this.answers.set(container, current);
			else this.answers.delete(container);
			pause();
		}
		const { findings, hints, skipped } = this.findings.list(this.place, pause);
		this.listed = {
			findings: reuseRows(this.listed.findings, findings, pause),
			hints: reuseRows(this.listed.hints, hints, pause),
			skipped,
		};
		this.isFirstScan = false;
	}

	/**
	 * Studio's callback cannot yield. A script that can be checked in what is left of the frame's time is; for any other
	 * the last findings stand, and Studio is made to ask again once they have changed.
	 */
	private answer(container: LuaSourceContainer): ReadonlyArray<JudgedFinding> {
		const source = readSource(container);
		this.place.hurry(container, source);
		// Studio may ask before this frame's step or after it, so the time counts against both.
		this.secondsOwed += this.work();
		const checked = this.place.find(container)?.checked;
		const answer = followEdit(this.findings.judge(container, checked), checked?.source ?? source, source);
		this.answers.set(container, answer);
		this.outdated.delete(container);
		return answer;
	}

	/** Registering afresh is the one documented way to have Studio ask again. */
	private register(): void {
		this.outdated.clear();
		const problem = registerAnalysis(CALLBACK_NAME, (container) => this.answer(container));
		const reason = safeText(`Studio refused the plugin's callback, so nothing is underlined: ${problem}`);
		this.refusal = problem === undefined ? undefined : { script: "Script Analysis", reason };
	}
}
