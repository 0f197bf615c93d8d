import { endlessLoop } from "./rules/endlessLoop";
import { leakedConnection } from "./rules/leakedConnection";
import { parentFirst } from "./rules/parentFirst";
import { playerTable } from "./rules/playerTable";
import { readAfterRemoval } from "./rules/readAfterRemoval";
import type { Rule } from "./rules/rule";
import { stackedConnection } from "./rules/stackedConnection";
import { stuckDebounce } from "./rules/stuckDebounce";
import { undestroyedOwner } from "./rules/undestroyedOwner";
import type { RuleInfo } from "./types";

export const ALL_RULES: ReadonlyArray<Rule> = [
	leakedConnection,
	stackedConnection,
	playerTable,
	endlessLoop,
	readAfterRemoval,
	parentFirst,
	stuckDebounce,
	undestroyedOwner,
];

/** The rules as plain data, in the order in which to show them. */
export const RULES: ReadonlyArray<RuleInfo> = ALL_RULES.map(({ id, title, summary, enabledByDefault }) => ({
	id,
	title,
	summary,
	enabledByDefault,
}));
