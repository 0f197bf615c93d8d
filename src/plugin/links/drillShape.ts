import type { Site } from "../../protocol/objects";
import { finite, flag, listOf, oneOf, optional, record, tagged, text, whole } from "../../protocol/shapes";
import type { Drill, Growth, HeldInstances, Warning } from "../../ui/WidgetState";

type WithStatus<Union, Status> = Extract<Union, { readonly status: Status }>;

export const warningShape = record<Warning>({
	key: text,
	script: text,
	line: whole,
	rule: text,
	message: text,
	confirmed: flag,
	related: optional(record<NonNullable<Warning["related"]>>({ key: text, script: text, line: whole, note: text })),
});

const growth = record<Growth>({
	source: text,
	label: text,
	site: optional(record<Site>({ script: text, line: whole })),
	perRespawn: finite,
});

const heldInstances = record<HeldInstances>({
	source: text,
	script: text,
	count: whole,
	perRespawn: finite,
	classes: text,
	warnings: listOf(warningShape),
});

export const drillShape = tagged<Drill, "status">("status", {
	idle: record<WithStatus<Drill, "idle">>({ status: oneOf("idle") }),
	running: record<WithStatus<Drill, "running">>({ status: oneOf("running"), step: text, progress: finite }),
	failed: record<WithStatus<Drill, "failed">>({ status: oneOf("failed"), reason: text }),
	done: record<WithStatus<Drill, "done">>({
		status: oneOf("done"),
		respawns: whole,
		grew: listOf(growth),
		held: listOf(heldInstances),
		blindSpots: listOf(text),
	}),
});
