// The shapes of what the plugin asks. Sizes are only numbers here: the runtime refuses a bad one with a sentence.
import type { DetailQuery } from "./details";
import type { Command, Poll, Request, TakeCensus } from "./requests";
import { finite, flag, listOf, oneOf, optional, record, Shape, tagged, text, whole } from "./shapes";

type CommandWith<Fields> = Extract<Command, Fields>;

const detailQuery = record<DetailQuery>({
	objectId: whole,
	search: text,
	sort: oneOf("key", "ttl", "age"),
	descending: flag,
	offset: whole,
	limit: whole,
	expandedRow: optional(whole),
});

const objectCommand = record<CommandWith<{ type: "clean" | "clear" }>>({
	type: oneOf("clean", "clear"),
	objectId: whole,
});

const leakCommand = record<CommandWith<{ leakId: number }>>({ type: oneOf("cleanLeak", "clearLeak"), leakId: whole });

export const requestShape: Shape<Request> = tagged<Request, "type">("type", {
	poll: record<Poll>({
		type: oneOf("poll"),
		since: whole,
		leaksOnly: flag,
		visible: listOf(whole),
		detail: optional(detailQuery),
		allRules: optional(flag),
	}),
	clean: objectCommand,
	clear: objectCommand,
	resize: record<CommandWith<{ type: "resize" }>>({ type: oneOf("resize"), objectId: whole, size: finite }),
	removeRow: record<CommandWith<{ type: "removeRow" }>>({ type: oneOf("removeRow"), objectId: whole, rowId: whole }),
	cleanLeak: leakCommand,
	clearLeak: leakCommand,
	takeCensus: record<TakeCensus>({ type: oneOf("takeCensus"), allRules: optional(flag) }),
});
