// How a runtime and the plugin copy in the same DataModel reach each other. Each message is one JSON string, holding an
// envelope, fired on a BindableEvent. All the runtimes of a side share its two events.
import type { Side } from "./objects";
import { replyShape, runtimeInfoShape } from "./replyShapes";
import type { Reply, Request, RuntimeInfo } from "./requests";
import { requestShape } from "./requestShapes";
import { oneOf, record, Shape, tagged, text } from "./shapes";

/** The service in which the first runtime of a side makes that side's Folder, complete with both events. */
export const BRIDGE_SERVICE = "ReplicatedStorage";

/** The Folder's name. The server's replicates to clients, where it leads nowhere, so each side has its own. */
export const BRIDGE_NAMES: Readonly<Record<Side, string>> = {
	server: "CacheInspectorServerBridge",
	client: "CacheInspectorClientBridge",
};

export const TO_RUNTIME_EVENT = "ToRuntime";
export const TO_PLUGIN_EVENT = "ToPlugin";

/** Every runtime that hears this announces itself. */
export interface Discover {
	readonly type: "discover";
}

export interface RequestMessage {
	readonly type: "request";
	/** Only this runtime answers. */
	readonly runtimeId: string;
	/** Any text the asker likes. It comes back in the reply. */
	readonly requestId: string;
	readonly request: Request;
}

/** Sent when a runtime starts, on `discover`, and in answer to any message of another protocol version. */
export interface Announce {
	readonly type: "announce";
	readonly runtime: RuntimeInfo;
}

/** May come at once, during the request's Fire, or frames later. */
export interface ReplyMessage {
	readonly type: "reply";
	readonly runtimeId: string;
	readonly requestId: string;
	readonly reply: Reply;
}

/** A runtime could not read a message, or could not answer it. */
export interface Complaint {
	readonly type: "complaint";
	readonly runtimeId: string;
	readonly problem: string;
}

export type ToRuntime = Discover | RequestMessage;
export type ToPlugin = Announce | ReplyMessage | Complaint;

export const toRuntimeShape: Shape<ToRuntime> = tagged<ToRuntime, "type">("type", {
	discover: record<Discover>({ type: oneOf("discover") }),
	request: record<RequestMessage>({
		type: oneOf("request"),
		runtimeId: text,
		requestId: text,
		request: requestShape,
	}),
});

export const toPluginShape: Shape<ToPlugin> = tagged<ToPlugin, "type">("type", {
	announce: record<Announce>({ type: oneOf("announce"), runtime: runtimeInfoShape }),
	reply: record<ReplyMessage>({ type: oneOf("reply"), runtimeId: text, requestId: text, reply: replyShape }),
	complaint: record<Complaint>({ type: oneOf("complaint"), runtimeId: text, problem: text }),
});
