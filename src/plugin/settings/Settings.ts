import type { RuleInfo } from "../../analysis";
import type { LeakGroup } from "../../protocol/leaks";
import type { Side } from "../../protocol/objects";
import type { Relay } from "../links/Relay";
import type { SharedSettings } from "../links/relayMessages";
import { withoutPlayerName } from "../places/editNames";
import { hash } from "../support/hash";
import { Interval } from "../support/Interval";
import { success } from "../support/Result";
import { SavedFlags } from "./SavedFlags";

const PLACE_CHECK_SECONDS = 2;

/** An unpublished place has no id of its own, so it goes by its file's name. */
function placeKey(): string {
	return game.GameId !== 0 ? "%d".format(game.PlaceId) : `file${hash(game.Name)}`;
}

/** The user's choices. The Edit copy saves them and tells the play copies; one that cannot reach it saves its own. */
export class Settings {
	private readonly flags: SavedFlags;
	private fromEdit?: SharedSettings;
	private sharedRevision = -1;
	private place = placeKey();
	private placeChanges = 0;
	private readonly placeCheck = new Interval(PLACE_CHECK_SECONDS);

	constructor(
		plugin: Plugin,
		private readonly relay: Relay,
	) {
		this.flags = new SavedFlags(plugin);
		relay.handle("setFlag", (flag, respond) => {
			this.flags.save(flag);
			respond(success(true));
		});
	}

	/** Rises whenever an answer below may have changed. */
	revision(): number {
		return this.flags.revision + this.placeChanges;
	}

	warningsEnabled(): boolean {
		return this.flags.get("warnings") ?? false;
	}

	setWarningsEnabled(enabled: boolean): void {
		this.set("warnings", enabled);
	}

	warnsInOutput(): boolean {
		return this.flags.get("warnInOutput") ?? false;
	}

	setWarnInOutput(enabled: boolean): void {
		this.set("warnInOutput", enabled);
	}

	/** Whether the user has been told, in this place, what Find leaks does. */
	hasReadRunNotice(): boolean {
		return this.flags.get(`runNotice_${this.place}`) ?? false;
	}

	setRunNoticeRead(): void {
		this.set(`runNotice_${this.place}`, true);
	}

	ruleEnabled(rule: RuleInfo): boolean {
		return this.flags.get(`rule_${rule.id}`) ?? rule.enabledByDefault;
	}

	setRuleEnabled(rule: RuleInfo, enabled: boolean): void {
		this.set(`rule_${rule.id}`, enabled);
	}

	isIgnored(side: Side, leak: LeakGroup): boolean {
		return this.flags.get(this.ignoreFlag(side, leak)) ?? false;
	}

	setIgnored(side: Side, leak: LeakGroup, ignored: boolean): void {
		this.set(this.ignoreFlag(side, leak), ignored);
	}

	step(): void {
		this.flags.step();
		if (this.relay.own.role === "edit") this.tellPlayCopies();
		else this.followEdit();
	}

	/** A flag for each leak, so that two Studio windows never overwrite each other's list. */
	private ignoreFlag(side: Side, leak: LeakGroup): string {
		return `ignored_${this.place}_${hash(`${leak.rule} ${side} ${withoutPlayerName(leak.script)} ${leak.line}`)}`;
	}

	private set(name: string, value: boolean): void {
		const flag = { name, value };
		this.flags.adopt(flag);
		this.relay.call(this.relay.find("edit") ?? this.relay.own, "setFlag", flag, (result) => {
			if (!result.ok) this.flags.save(flag);
		});
	}

	private moveTo(place: string): void {
		if (place !== this.place) this.placeChanges++;
		this.place = place;
	}

	private tellPlayCopies(): void {
		// Saving under another name or publishing makes it another place.
		if (this.placeCheck.take()) this.moveTo(placeKey());
		if (this.sharedRevision === this.revision()) return;
		this.sharedRevision = this.revision();
		this.relay.share("settings", { place: this.place, flags: this.flags.list() });
	}

	private followEdit(): void {
		const shared = this.relay.find("edit")?.shared.settings;
		if (!shared || shared === this.fromEdit) return;
		this.fromEdit = shared;
		// A play copy's DataModel is not named after the file.
		this.moveTo(shared.place);
		for (const flag of shared.flags) this.flags.adopt(flag);
	}
}
