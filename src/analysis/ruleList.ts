import type { RuleInfo } from "./types";

export const RULES: ReadonlyArray<RuleInfo> = [
	{
		id: "leaked-connection",
		title: "Leaked connection",
		summary: "A connection made per player, character or equip on something that outlives it, and never undone.",
		enabledByDefault: true,
	},
	{
		id: "stacked-connection",
		title: "Stacked connection",
		summary: "A Connect that runs again and again on the same long-lived signal.",
		enabledByDefault: true,
	},
	{
		id: "player-table",
		title: "Player table",
		summary: "A long-lived table that gains an entry per player or character and never loses it.",
		enabledByDefault: true,
	},
	{
		id: "endless-loop",
		title: "Endless loop",
		summary: "A loop started per player or character that has no way to end.",
		enabledByDefault: true,
	},
	{
		id: "read-after-removal",
		title: "Read after removal",
		summary: "The children of a player or character, read after a yield in a removal handler.",
		enabledByDefault: true,
	},
	{
		id: "parent-first",
		title: "Parent set first",
		summary: "A new Instance put in the live tree before its properties are set.",
		enabledByDefault: true,
	},
	{
		id: "stuck-debounce",
		title: "Stuck debounce",
		summary: "A return that leaves a debounce flag set.",
		enabledByDefault: true,
	},
	{
		id: "undestroyed-owner",
		title: "Undestroyed owner",
		summary: "A connection on a Player or character, which leaks where the engine does not destroy them.",
		enabledByDefault: false,
	},
];
