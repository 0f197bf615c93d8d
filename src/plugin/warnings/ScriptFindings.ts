import { RULES } from "../../analysis";
import { startsWith } from "../../protocol/text";
import type { Warning } from "../../ui/WidgetState";
import type { Findings } from "../links/relayMessages";
import type { Settings } from "../settings/Settings";
import { safeText } from "../support/safeText";
import { Analysed, AnalysisCache } from "./AnalysisCache";
import { Confirmations } from "./Confirmations";
import type { JudgedFinding } from "./scriptAnalysis";

function whyNotChecked({ analysis }: Analysed): string | undefined {
	if (analysis.refused !== undefined) return analysis.refused;
	const [problem] = analysis.syntaxErrors;
	return problem && `Only partly checked. Line ${problem.line}: ${problem.message}`;
}

function comesFirst(a: Warning, b: Warning): boolean {
	if (a.confirmed !== b.confirmed) return a.confirmed;
	if (a.script !== b.script) return a.script < b.script;
	return a.line !== b.line ? a.line < b.line : a.key < b.key;
}

/** The findings in this DataModel's scripts, less the rules that are off, with what playtests have confirmed. */
export class ScriptFindings {
	readonly cache = new AnalysisCache();
	readonly confirmations = new Confirmations();

	/** `keyPrefix` keeps the keys of one copy of the plugin from meaning something in another. */
	constructor(
		private readonly settings: Settings,
		private readonly keyPrefix: string,
	) {}

	findingsIn(container: LuaSourceContainer): Array<JudgedFinding> {
		return this.judge(container, this.cache.analyse(container));
	}

	warningsIn(container: LuaSourceContainer): Array<Warning> {
		return this.warningsOf(container, this.cache.analyse(container));
	}

	/** For all the scripts analysed so far, confirmed findings first. */
	list(): Pick<Findings, "findings" | "skipped"> {
		const findings = new Array<Warning>();
		const skipped = new Array<Findings["skipped"][number]>();
		for (const [container, analysed] of this.cache.scripts) {
			if (!analysed.analysis.findings.isEmpty()) {
				for (const warning of this.warningsOf(container, analysed)) findings.push(warning);
			}
			const reason = whyNotChecked(analysed);
			if (reason !== undefined)
				skipped.push({ script: safeText(container.GetFullName()), reason: safeText(reason) });
		}
		return { findings: findings.sort(comesFirst), skipped: skipped.sort((a, b) => a.script < b.script) };
	}

	scriptOf(warningKey: string): LuaSourceContainer | undefined {
		for (const [container, { id }] of this.cache.scripts) {
			if (startsWith(warningKey, `${this.keyPrefix}:${id}:`)) return container;
		}
		return undefined;
	}

	private judge(container: LuaSourceContainer, { analysis, source }: Analysed): Array<JudgedFinding> {
		return analysis.findings
			.filter((finding) => RULES.some((rule) => rule.id === finding.rule && this.settings.ruleEnabled(rule)))
			.map((finding) => ({ ...finding, confirmed: this.confirmations.confirms(container, source, finding) }));
	}

	private warningsOf(container: LuaSourceContainer, analysed: Analysed): Array<Warning> {
		return this.judge(container, analysed).map(({ rule, message, line, column, confirmed }) => ({
			key: `${this.keyPrefix}:${analysed.id}:${line}:${column}:${rule}`,
			script: safeText(container.GetFullName()),
			line,
			rule,
			message: safeText(message),
			confirmed,
		}));
	}
}
