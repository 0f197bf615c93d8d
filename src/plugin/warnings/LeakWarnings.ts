import { RuleInfo, RULES } from "../../analysis";
import { sameValue } from "../../protocol/sameValue";
import type { Warnings } from "../../ui/WidgetState";
import type { RuntimeLocator } from "../install/RuntimeLocator";
import type { Relay } from "../links/Relay";
import type { Findings } from "../links/relayMessages";
import type { Settings } from "../settings/Settings";
import type { Mirrors } from "../store/Mirrors";
import type { Store } from "../store/Store";
import { Interval } from "../support/Interval";
import { EditorWarnings } from "./EditorWarnings";
import { ScriptFindings } from "./ScriptFindings";

const PUBLISH_SECONDS = 0.25;
/** The list can be long, and is sent whole with every step of a scan's progress. */
const SHARE_SECONDS = 1;

const NO_FINDINGS: Findings = { findings: [], hints: [], skipped: [] };
const EDIT_OUT_OF_REACH: Findings = {
	...NO_FINDINGS,
	skipped: [{ script: "This place", reason: "Scripts are checked in Edit, which cannot be reached from here." }],
};
const UNDESTROYED_SUGGESTION =
	"The last playtest showed that this place does not destroy departed players or characters, so connections on them leak.";

/** The warnings part of the widget's state. Edit finds them, and play copies show what it shares. */
export class LeakWarnings {
	readonly findings: ScriptFindings;

	private editor?: EditorWarnings;
	private settingsRevision = -1;
	private switches: ReadonlyArray<boolean> = [];
	private readonly publishing = new Interval(PUBLISH_SECONDS);
	private readonly sharing = new Interval(SHARE_SECONDS);

	constructor(
		private readonly relay: Relay,
		private readonly mirrors: Mirrors,
		private readonly settings: Settings,
		private readonly locator: RuntimeLocator,
		private readonly store: Store,
	) {
		this.findings = new ScriptFindings(settings);
	}

	stop(): void {
		this.editor?.stop();
		this.editor = undefined;
	}

	/** The script that a warning, or its other place, is in. Only Edit knows. */
	scriptOf(warningKey: string): LuaSourceContainer | undefined {
		return this.editor?.scriptOf(warningKey);
	}

	step(): void {
		if (this.settingsRevision !== this.settings.revision()) this.followSettings();
		this.editor?.step();
		if (!this.publishing.take()) return;

		const enabled = this.settings.warningsEnabled();
		const found = enabled ? this.found() : NO_FINDINGS;
		if (this.relay.own.role === "edit" && this.sharing.take()) this.relay.share("findings", found);
		this.store.set("warnings", { ...found, enabled, rules: RULES.map((rule) => this.describe(rule)) });
	}

	private found(): Findings {
		if (this.editor) return this.editor.list();
		const edit = this.relay.find("edit");
		return edit ? (edit.shared.findings ?? NO_FINDINGS) : EDIT_OUT_OF_REACH;
	}

	private describe(rule: RuleInfo): Warnings["rules"][number] {
		const enabled = this.settings.ruleEnabled(rule);
		const isSuggested =
			rule.id === "undestroyed-owner" && !enabled && this.mirrors.all.some((mirror) => mirror.ownersUndestroyed);
		return {
			id: rule.id,
			summary: rule.summary,
			enabled,
			suggestion: isSuggested ? UNDESTROYED_SUGGESTION : undefined,
		};
	}

	private followSettings(): void {
		const switches = RULES.map((rule) => this.settings.ruleEnabled(rule));
		const enabled = this.settings.warningsEnabled();
		if (!enabled) this.stop();
		else if (!this.editor && this.relay.own.role === "edit") {
			this.editor = new EditorWarnings(this.findings, this.mirrors, this.locator);
		} else if (!sameValue(switches, this.switches)) this.editor?.reconsider();
		this.switches = switches;
		this.settingsRevision = this.settings.revision();
		this.publishing.hurry();
	}
}
