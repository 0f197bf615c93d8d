// The validation of what copies of the plugin say to each other.
import { replyShape, runtimeInfoShape } from "../../protocol/replyShapes";
import { requestShape } from "../../protocol/requestShapes";
import { flag, listOf, oneOf, optional, record, Shape, tagged, text, whole } from "../../protocol/shapes";
import type { Check, Installation, Problem } from "../../ui/WidgetState";
import { drillShape, warningShape } from "./drillShape";
import { orderShape, progressShape } from "./runMessages";
import type { Fault } from "./Fault";
import type { Answer, Call, Findings, Flag, Hello, Holding, Packet, Presence, Roster, Share } from "./relayMessages";
import type { Input, Method, Output, SharedSettings, Topic, Topics } from "./relayMessages";

type WithStatus<Union, Status> = Extract<Union, { readonly status: Status }>;

const anything: Shape<unknown> = () => undefined;
const role = oneOf("edit", "server", "client");
const savedFlag = record<Flag>({ name: text, value: flag });

const fault = tagged<Fault, "status">("status", {
	mismatch: record<WithStatus<Fault, "mismatch">>({ status: oneOf("mismatch"), version: whole, release: text }),
	malformed: record<WithStatus<Fault, "malformed">>({ status: oneOf("malformed"), problem: text }),
});

const holding = record<Holding>({
	script: text,
	count: whole,
	classes: listOf(record<Holding["classes"][number]>({ name: text, count: whole })),
});

const check = record<Check>({
	name: text,
	status: oneOf("passed", "failed", "skipped", "running"),
	finding: text,
	remedy: optional(text),
});

const TOPIC_SHAPES: { readonly [T in Topic]: Shape<Topics[T]> } = {
	presence: record<Presence>({
		player: optional(text),
		widgetOpen: flag,
		runtimes: listOf(runtimeInfoShape),
		fault: optional(fault),
	}),
	settings: record<SharedSettings>({ place: text, flags: listOf(savedFlag) }),
	installation: record<Installation>({
		status: oneOf("missing", "current", "outdated", "newer"),
		installedRelease: optional(text),
		pluginRelease: text,
		canChange: flag,
		failure: optional(record<Problem>({ id: text, title: text, remedy: text })),
		wouldDiscard: optional(listOf(text)),
	}),
	findings: record<Findings>({
		findings: listOf(warningShape),
		hints: listOf(warningShape),
		skipped: listOf(record<Findings["skipped"][number]>({ script: text, reason: text })),
		scan: optional(record<NonNullable<Findings["scan"]>>({ done: whole, total: whole })),
	}),
	drill: drillShape,
	leakRun: progressShape,
};

const INPUT_SHAPES: { readonly [M in Method]: Shape<Input<M>> } = {
	askRuntime: record<Input<"askRuntime">>({ runtimeId: text, request: requestShape }),
	echo: text,
	setFlag: savedFlag,
	openScript: record<Input<"openScript">>({ script: text, line: whole, warningKey: optional(text) }),
	setDrillRunning: flag,
	readExcerpt: record<Input<"readExcerpt">>({ script: text, line: whole }),
	readHoldings: flag,
	checkEditor: flag,
	orderRun: orderShape,
	proveTraced: flag,
	leaveTest: flag,
};

export const OUTPUT_SHAPES: { readonly [M in Method]: Shape<Output<M>> } = {
	askRuntime: replyShape,
	echo: text,
	setFlag: flag,
	openScript: flag,
	setDrillRunning: flag,
	readExcerpt: text,
	readHoldings: listOf(holding),
	checkEditor: listOf(check),
	orderRun: flag,
	proveTraced: flag,
	leaveTest: flag,
};

/** A record in which the field `name` says which of `shapes` the field `payload` has. */
function carrying<T>(outer: Shape<T>, name: keyof T, payload: keyof T, shapes: object): Shape<T> {
	return (value) => {
		const problem = outer(value);
		if (problem !== undefined) return problem;
		const packet = value as T;
		const shape = (shapes as ReadonlyMap<unknown, Shape<unknown>>).get(packet[name]);
		return shape ? shape(packet[payload]) : `.${tostring(name)}: not known`;
	};
}

const share = record<Share>({ type: oneOf("share"), from: text, role, topic: text as Shape<Topic>, value: anything });

const call = record<Call>({
	type: oneOf("call"),
	from: text,
	to: text,
	id: text,
	method: text as Shape<Method>,
	input: anything,
});

export const batchShape: Shape<ReadonlyArray<Packet>> = listOf(
	tagged<Packet, "type">("type", {
		hello: record<Hello>({ type: oneOf("hello"), from: text, role, release: text, isAnswer: flag }),
		share: carrying(share, "topic", "value", TOPIC_SHAPES),
		roster: record<Roster>({ type: oneOf("roster"), copies: listOf(text) }),
		call: carrying(call, "method", "input", INPUT_SHAPES),
		answer: record<Answer>({
			type: oneOf("answer"),
			to: text,
			id: text,
			output: anything,
			failure: optional(text),
		}),
	}),
);
