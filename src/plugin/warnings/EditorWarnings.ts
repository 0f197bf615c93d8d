import type { RuntimeLocator } from "../install/RuntimeLocator";
import type { Findings } from "../links/relayMessages";
import type { Mirrors } from "../store/Mirrors";
import { Interval } from "../support/Interval";
import { safeText } from "../support/safeText";
import { PlaceScan } from "./PlaceScan";
import { CALLBACK_NAME, deregisterAnalysis, registerAnalysis } from "./scriptAnalysis";
import type { ScriptFindings } from "./ScriptFindings";

/** Renaming a folder renames the scripts in it, and no event says so. */
const RELIST_SECONDS = 1;

/** The Edit copy's work while warnings are on: it answers Script Analysis and keeps the whole place's findings. */
export class EditorWarnings {
	private readonly scan: PlaceScan;
	private readonly relisting = new Interval(RELIST_SECONDS);
	private refusal?: Findings["skipped"][number];
	private listed: Findings = { findings: [], skipped: [] };
	private listedRevision = -1;

	constructor(
		private readonly findings: ScriptFindings,
		private readonly mirrors: Mirrors,
		locator: RuntimeLocator,
	) {
		this.scan = new PlaceScan(findings.cache, (container) => locator.isPartOfRuntime(container));
		this.reconsider();
	}

	stop(): void {
		this.scan.stop();
		deregisterAnalysis(CALLBACK_NAME);
	}

	/** Call when the same scripts may now have other findings. */
	reconsider(): void {
		this.relisting.hurry();
		const problem = registerAnalysis(CALLBACK_NAME, (container) =>
			this.scan.covers(container) ? this.findings.findingsIn(container) : [],
		);
		const reason = safeText(`Studio refused the plugin's callback, so nothing is underlined: ${problem}`);
		this.refusal = problem === undefined ? undefined : { script: "Script Analysis", reason };
	}

	step(): void {
		this.scan.step();
	}

	list(): Findings {
		const { cache, confirmations } = this.findings;
		if (confirmations.update(this.mirrors.all)) this.reconsider();
		if (this.relisting.take() || this.listedRevision !== cache.revision) {
			this.listedRevision = cache.revision;
			this.listed = this.findings.list();
		}
		const { findings, skipped } = this.listed;
		return { findings, skipped: this.refusal ? [this.refusal, ...skipped] : skipped, scan: this.scan.progress() };
	}
}
