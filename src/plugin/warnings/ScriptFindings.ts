import { analyze, type Finding, type Pause, type RelatedPlace, RULES } from "../../analysis";
import type { Warning } from "../../ui/WidgetState";
import type { Findings } from "../links/relayMessages";
import { readSource } from "../places/scripts";
import type { Settings } from "../settings/Settings";
import { safeText } from "../support/safeText";
import { Confirmations } from "./Confirmations";
import { describeScript, EVERY_RULE } from "./describeScript";
import type { Checked, PlaceProject, PlaceScript } from "./PlaceProject";
import type { JudgedFinding } from "./scriptAnalysis";

function whyNotChecked({ analysis }: Checked): string | undefined {
	if (analysis.refused !== undefined) return analysis.refused;
	const [problem] = analysis.syntaxErrors;
	return problem && `Only partly checked. Line ${problem.line}: ${problem.message}`;
}

/** A key starts with the id of its script. */
function toWarning(id: string, name: string, { rule, message, line, column, confirmed }: JudgedFinding): Warning {
	return { key: `${id}:${line}:${column}:${rule}`, script: name, line, rule, message: safeText(message), confirmed };
}

function describeRelated(place: PlaceProject, { script: id, line, note }: RelatedPlace): Warning["related"] {
	const other = place.byId.get(id);
	return (
		other && { key: `${id}:${line}`, script: safeText(other.container.GetFullName()), line, note: safeText(note) }
	);
}

/** Those with anything to list, in order of name. */
function scriptsToList(place: PlaceProject, pause: Pause): Array<PlaceScript> {
	const byName = new Map<string, PlaceScript>();
	const names = new Array<string>();
	for (const [id, entry] of place.byId) {
		const { checked, container } = entry;
		if (!checked || (checked.analysis.findings.isEmpty() && whyNotChecked(checked) === undefined)) continue;
		const name = `${container.GetFullName()} ${id}`;
		byName.set(name, entry);
		names.push(name);
		pause();
	}
	// With no function to call, the sort is quick enough not to need a pause.
	return names.sort().map((name) => byName.get(name)!);
}

/** Turns analyses into what users see: less the rules that are off, with what playtests have confirmed. */
export class ScriptFindings {
	readonly confirmations = new Confirmations();

	constructor(private readonly settings: Settings) {}

	judge(container: LuaSourceContainer, checked: Checked | undefined, pause?: Pause): Array<JudgedFinding> {
		return (checked?.analysis.findings ?? []).mapFiltered((finding) => {
			pause?.();
			if (!this.isWanted(finding)) return undefined;
			return { ...finding, confirmed: this.confirmations.confirms(container, checked!.source, finding) };
		});
	}

	/** For one script checked alone, at once. It works in any copy of the plugin, and with warnings off. */
	warningsIn(container: LuaSourceContainer): Array<Warning> {
		const source = readSource(container);
		const analysis = analyze(source, { ...describeScript(container, false), ...EVERY_RULE });
		return this.judge(container, { source, analysis })
			.filter(({ severity, confirmed }) => severity === "warning" || confirmed)
			.map((finding) => toWarning("alone", safeText(container.GetFullName()), finding));
	}

	/** For the whole place, confirmed warnings first. */
	list(place: PlaceProject, pause: Pause): Omit<Findings, "scan"> {
		const [findings, unconfirmed, hints] = [new Array<Warning>(), new Array<Warning>(), new Array<Warning>()];
		const skipped = new Array<Findings["skipped"][number]>();
		for (const { id, container, checked } of scriptsToList(place, pause)) {
			const name = safeText(container.GetFullName());
			for (const finding of this.judge(container, checked, pause)) {
				const related = finding.related && describeRelated(place, finding.related);
				const list = finding.severity === "hint" ? hints : finding.confirmed ? findings : unconfirmed;
				list.push({ ...toWarning(id, name, finding), related });
				pause();
			}
			const reason = whyNotChecked(checked!);
			if (reason !== undefined) skipped.push({ script: name, reason: safeText(reason) });
		}
		unconfirmed.move(0, unconfirmed.size() - 1, findings.size(), findings);
		return { findings, hints, skipped };
	}

	private isWanted(finding: Finding): boolean {
		return RULES.some((rule) => rule.id === finding.rule && this.settings.ruleEnabled(rule));
	}
}
