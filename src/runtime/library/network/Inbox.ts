import type { Fact } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import { firePacked } from "../signal/fire";
import { countListeners, dropListeners, type Listener } from "../signal/Listener";
import { SignalObject } from "../signal/SignalObject";
import { signalStats, stateOf } from "../signal/SignalState";
import { runtimeThread } from "../threads/runtimeThreads";
import { WaitList } from "../threads/WaitList";
import { check, checkOptional, FUNCTION, INSTANCE } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { type Packed, prepend } from "../util/varargs";
import { Backlog, MAX_HELD_PER_SENDER, type Message, type Sender } from "./Backlog";
import { Handler } from "./Handler";

export function inboxInspectable(typeName: string): Inspectable<Inbox> {
	return {
		typeName,
		stats: (inbox) => ({ ...signalStats(inbox), count: inbox.receiverCount() }),
		facts: ({ traffic, backlog }) => {
			const figures: Array<[string, number]> = [
				["Sent", traffic.sent],
				["Received", traffic.received],
				["Refused", traffic.refused],
				["Timed out", traffic.timedOut],
				["Awaiting a listener", backlog.size()],
			];
			return figures.map(([label, figure]): Fact => ({ label, value: tostring(figure) }));
		},
		clear: (inbox) => `Disconnected ${counted(inbox.dropAll(), "listener")}`,
	};
}

/** The receiving end of a name: its listeners, its handler, and whatever came before them. */
export class Inbox extends SignalObject {
	public readonly traffic = { sent: 0, received: 0, refused: 0, timedOut: 0 };
	public backlog = new Backlog();
	private handler: Handler | undefined;
	private readonly handlerWaiters = new WaitList<Handler>();
	public isDestroyed = false;
	private hasWarned = false;

	public constructor(
		public readonly name: string,
		inspectable: Inspectable<Inbox>,
	) {
		super(name, inspectable);
		// Without a state, Once would not come through Connect.
		stateOf(this);
	}

	/** Every way of listening comes through here. */
	public override Connect(callback: Callback, owner?: Instance): Listener {
		const listener = super.Connect(callback, owner);
		// Deferred, so that the script has its connection, and can make others, before the first call.
		if (this.backlog.size() > 0) task.defer(runtimeThread(() => this.flush()));
		return listener;
	}

	public deliver(sender: Sender, args: Packed): void {
		this.flush();
		if (countListeners(this) > 0) return this.announce({ sender, args });
		const hasLeft = sender !== "server" && sender.Parent === undefined;
		if (hasLeft || this.backlog.push(sender, args)) return;
		this.traffic.refused += 1;
		if (this.hasWarned) return;
		this.hasWarned = true;
		const held = `${MAX_HELD_PER_SENDER} messages are held, and later ones are dropped`;
		warn(`Cache Inspector: nothing listens to the event ${describeValue(this.name)}; ${held}`);
	}

	public handle(call: string, callback: Callback, owner: Instance | undefined): Handler {
		check(call, "callback", callback, FUNCTION);
		checkOptional(call, "owner", owner, INSTANCE);
		if (this.findHandler())
			raise(`${call}: ${describeValue(this.name)} already has a handler; disconnect it first`);
		const handler = new Handler(callback, owner, stateOf(this).registration);
		this.handler = handler;
		task.defer(runtimeThread(() => this.wakeInvokers()));
		return handler;
	}

	public findHandler(): Callback | undefined {
		return this.handler?.callback;
	}

	/** Yields if there is no handler yet, and gives nil if there is still none after `timeout` seconds. */
	public awaitHandler(call: string, timeout: number): Callback | undefined {
		return this.findHandler() ?? this.handlerWaiters.wait(call, timeout)?.callback;
	}

	/** Disconnects the handler and the listeners, and gives their number. */
	public dropAll(): number {
		const count = this.receiverCount();
		this.handler?.Disconnect();
		dropListeners(this);
		return count;
	}

	/** The listeners and the handler. */
	public receiverCount(): number {
		return countListeners(this) + (this.findHandler() ? 1 : 0);
	}

	public override Destroy(): void {
		this.handler?.Disconnect();
		this.isDestroyed = true;
		this.backlog = new Backlog();
		super.Destroy();
		this.handlerWaiters.wakeAll(undefined);
	}

	private wakeInvokers(): void {
		if (this.findHandler()) this.handlerWaiters.wakeAll(this.handler);
	}

	private flush(): void {
		while (this.backlog.size() > 0 && countListeners(this) > 0) this.announce(this.backlog.shift()!);
	}

	private announce({ sender, args }: Message): void {
		firePacked(this, sender === "server" ? args : prepend(sender, args));
	}
}
