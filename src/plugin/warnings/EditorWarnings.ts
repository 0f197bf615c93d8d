import type { RuntimeLocator } from "../install/RuntimeLocator";
import type { Findings } from "../links/relayMessages";
import type { Mirrors } from "../store/Mirrors";
import { safeText } from "../support/text";
import { PlaceScan } from "./PlaceScan";
import { CALLBACK_NAME, deregisterAnalysis, registerAnalysis } from "./scriptAnalysis";
import type { ScriptFindings } from "./ScriptFindings";

/** The Edit copy's work while warnings are on: it answers Script Analysis and keeps the whole place's findings. */
export class EditorWarnings {
	private readonly scan: PlaceScan;
	private refusal?: string;
	private listed?: Findings;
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
		this.listed = undefined;
		this.refusal = registerAnalysis(CALLBACK_NAME, (container) =>
			this.scan.covers(container) ? this.findings.findingsIn(container) : [],
		);
	}

	step(): void {
		this.scan.step();
	}

	/** The same table until something in it may have changed. */
	list(): Findings {
		if (this.findings.confirmations.update(this.mirrors.all)) this.reconsider();
		const revision = this.scan.revision + this.findings.cache.revision;
		if (this.listed && this.listedRevision === revision) return this.listed;

		const { findings, skipped } = this.findings.list();
		const reason = safeText(`Studio refused the plugin's callback, so nothing is underlined: ${this.refusal}`);
		const refusals = this.refusal === undefined ? [] : [{ script: "Script Analysis", reason }];
		this.listedRevision = revision;
		this.listed = { findings, skipped: [...refusals, ...skipped], scan: this.scan.progress() };
		return this.listed;
	}
}
