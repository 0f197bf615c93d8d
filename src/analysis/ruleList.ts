import type { RuleInfo } from "./types";
import { leakedConnection, stackedConnection } from "./rules/connections";
import { stuckDebounce } from "./rules/debounce/stuckDebounce";
import { endlessLoop } from "./rules/endlessLoop";
import { growingTable } from "./rules/growingTable";
import { leakedInstance } from "./rules/leakedInstance";
import { parentFirst } from "./rules/parentFirst";
import { playerTable } from "./rules/playerTable";
import { readAfterRemoval } from "./rules/readAfterRemoval";
import type { Rule } from "./rules/rule";
import { undestroyedObject } from "./rules/undestroyedObject";
import { undestroyedOwner } from "./rules/undestroyedOwner";

export const ALL_RULES: ReadonlyArray<Rule> = [
	leakedConnection,
	stackedConnection,
	playerTable,
	endlessLoop,
	readAfterRemoval,
	parentFirst,
	stuckDebounce,
	undestroyedOwner,
	leakedInstance,
	undestroyedObject,
	growingTable,
];

/** The rules as plain data, in the order in which to show them. */
export const RULES: ReadonlyArray<RuleInfo> = ALL_RULES.map(({ id, title, summary, enabledByDefault, severity }) => ({
	id,
	title,
	summary,
	enabledByDefault,
	severity,
}));
