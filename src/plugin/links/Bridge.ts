import type { Side } from "../../protocol/objects";
import type { Reply, Request, RuntimeInfo } from "../../protocol/requests";
import { BRIDGE_NAMES, BRIDGE_SERVICE, TO_PLUGIN_EVENT, TO_RUNTIME_EVENT } from "../../protocol/wire";
import { toPluginShape, ToRuntime } from "../../protocol/wire";
import { Interval } from "../support/Interval";
import type { Lifetime } from "../support/Lifetime";
import { failure, Respond, success } from "../support/Result";
import { FaultRecord } from "./Fault";
import { readMessage, writeMessage } from "./json";
import { PendingRequests } from "./PendingRequests";

const TIMEOUT_SECONDS = 4;
const RESCAN_SECONDS = 2;

/** The plugin's end of the link to the runtimes in its own DataModel, whichever of them started first. */
export class Bridge {
	readonly faults = new FaultRecord();
	/** Replaced, never changed. */
	runtimes: ReadonlyArray<RuntimeInfo> = [];

	private readonly requests = new PendingRequests<Reply>();
	private readonly service = game.GetService(BRIDGE_SERVICE);
	private readonly rescanning = new Interval(RESCAN_SECONDS);
	private toRuntime?: BindableEvent;
	private toPlugin?: BindableEvent;
	private listener?: RBXScriptConnection;

	constructor(
		private readonly side: Side,
		lifetime: Lifetime,
	) {
		lifetime.onEnd(() => this.listener?.Disconnect());
		lifetime.hold(
			this.service.ChildAdded.Connect((child) => {
				if (child.Name === BRIDGE_NAMES[side]) this.attach();
			}),
		);
	}

	ask(runtimeId: string, request: Request, respond: Respond<Reply>): void {
		const runtime = this.runtimes.find((known) => known.runtimeId === runtimeId);
		if (!runtime) return respond(failure("That runtime has stopped."));
		const requestId = this.requests.add(runtimeId, TIMEOUT_SECONDS, (result) => {
			if (!result.ok && this.runtimes.size() > 1) this.forget(runtime);
			respond(result);
		});
		this.send({ type: "request", runtimeId, requestId, request });
	}

	step(): void {
		this.requests.expire();
		if (!this.rescanning.take() || this.attach()) return;
		// The announcement may have been a message that could not be read.
		if (this.runtimes.isEmpty() && this.faults.current()?.status !== "mismatch") this.send({ type: "discover" });
	}

	/** Says whether it found new events. A runtime makes them again if the game deletes them. */
	private attach(): boolean {
		const folder = this.service.FindFirstChild(BRIDGE_NAMES[this.side]);
		const toRuntime = folder?.FindFirstChild(TO_RUNTIME_EVENT);
		const toPlugin = folder?.FindFirstChild(TO_PLUGIN_EVENT);
		if (!toRuntime?.IsA("BindableEvent") || !toPlugin?.IsA("BindableEvent")) return false;
		if (toRuntime === this.toRuntime && toPlugin === this.toPlugin) return false;
		this.listener?.Disconnect();
		this.listener = toPlugin.Event.Connect((json: unknown) => this.receive(json));
		this.toRuntime = toRuntime;
		this.toPlugin = toPlugin;
		this.send({ type: "discover" });
		return true;
	}

	/** An Actor's runtime ends with its Actor and says nothing. One that is only slow announces itself again. */
	private forget(runtime: RuntimeInfo): void {
		this.runtimes = this.runtimes.filter((known) => known !== runtime);
		this.send({ type: "discover" });
	}

	private send(message: ToRuntime): void {
		this.toRuntime?.Fire(writeMessage(message));
	}

	private receive(json: unknown): void {
		const opened = readMessage(json, toPluginShape);
		if (opened.status !== "ok") return this.faults.note(opened);
		const { message } = opened;
		if (message.type === "reply") {
			this.requests.settle(message.requestId, success(message.reply));
		} else if (message.type === "complaint") {
			this.faults.note({ status: "malformed", problem: message.problem });
		} else if (!this.runtimes.some((known) => known.runtimeId === message.runtime.runtimeId)) {
			this.runtimes = [...this.runtimes, message.runtime];
		}
	}
}
