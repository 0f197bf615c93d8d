// Both directions of one RemoteEvent. A message is `kind, id, ...values`, and nothing in one from a client is trusted.
// Invocations are a pair of messages, because a RemoteFunction can hang for ever and takes only one callback.
import type { Inspectable } from "../Inspectable";
import { stateOf } from "../signal/SignalState";
import { runDetached } from "../threads/runtimeThreads";
import { WaitList } from "../threads/WaitList";
import { captureFailure, countFailure, describeValue, type Failure, raise, reportFailure } from "../util/errors";
import { callWith, pack, type Packed, prepend, variadic } from "../util/varargs";
import { MAX_HELD_PER_SENDER } from "./Backlog";
import { Inbox } from "./Inbox";
import { MessageFilter, type Refusal } from "./MessageFilter";
import type { ServerEventOptions } from "./NamedEvent";
import { DEFAULT_TIMEOUT, isServer } from "./networkRules";
import { provideRemote, whenRemoteExists } from "./remotes";
import { MAX_ID_BYTES, Requests } from "./Requests";
import { checkSendable } from "./sendable";

const FIRE = 1;
const REQUEST = 2;
const REPLY = 3;
const DENIAL = 4;

/** Only the key is sent, so no server detail reaches a client and no client's text reaches the server's log. */
const DENIALS = new Map<unknown, string>([
	["rate", "was refused: too many requests"],
	["arguments", "was refused: wrong arguments"],
	["failed", "failed: its handler threw an error, which is in the other side's Output"],
]);

/** What sets named events and shared caches apart. */
export interface ChannelKind {
	readonly folderName: string;
	readonly inspectable: Inspectable<Inbox>;
	readonly takesFires: boolean;
	/** What the server calls to make the remote, and what either side calls to answer. */
	readonly openedBy: string;
	readonly answeredBy: string;
}

/** Who a message is for: one client, every client, or (nil) the server. */
type Target = Player | "all" | undefined;

export class Channel {
	public readonly inbox: Inbox;
	private readonly filter: MessageFilter;
	private timeout = DEFAULT_TIMEOUT;
	private readonly label: string;
	private remote: RemoteEvent | undefined;
	private readonly remoteWaiters = new WaitList<RemoteEvent>();
	private readonly requests = new Requests();
	private readonly connections = new Array<RBXScriptConnection>();
	/** How many requests of each sender are waiting for a handler. */
	private readonly unhandled = new Map<Player | "server", number>();

	public constructor(
		private readonly kind: ChannelKind,
		name: string,
	) {
		const remote = isServer() ? provideRemote(kind.folderName, name) : undefined;
		this.label = describeValue(name);
		this.inbox = new Inbox(name, kind.inspectable);
		this.filter = new MessageFilter(name);
		runDetached(() => (remote ? this.serve(remote) : this.seek(name)));
	}

	/** Applies the options that are given, which have been checked. */
	public configure({ timeout, rateLimit, guards }: ServerEventOptions): void {
		this.timeout = timeout ?? this.timeout;
		if (rateLimit) this.filter.setRateLimit(rateLimit);
		if (!guards) return;
		this.filter.setGuards(guards);
		this.inbox.backlog.keepOnly((args) => this.filter.accepts(args));
	}

	public fire(call: string, target: Target, args: Packed): void {
		checkSendable(call, "argument", args);
		this.awaitRemote(call, this.timeout);
		this.send(target, FIRE, undefined, args);
	}

	/** Yields for the handler's results, and throws if there are none within `timeout` seconds. */
	public invoke(call: string, target: Player | undefined, args: Packed, timeout = this.timeout): Packed {
		checkSendable(call, "argument", args);
		if (target && !target.Parent) raise(`${call}: ${this.label} got no answer: the player has left`);
		const deadline = os.clock() + timeout;
		this.awaitRemote(call, timeout);
		const timeLeft = math.max(deadline - os.clock(), 0);
		const answer = this.requests.ask(call, target, timeLeft, (id) => this.send(target, REQUEST, id, args));
		if (answer) return "results" in answer ? answer.results : raise(`${call}: ${this.label} ${answer.problem}`);
		this.inbox.traffic.timedOut += 1;
		raise(
			`${call}: ${this.label} got no answer in ${timeout} s; has the other side called ${this.kind.answeredBy}?`,
		);
	}

	/** The remote stays, since another Actor may be using it. */
	public destroy(): void {
		for (const connection of this.connections) connection.Disconnect();
		this.filter.destroy();
		this.inbox.Destroy();
		this.remoteWaiters.wakeAll(undefined);
		this.requests.fail("was destroyed before it got an answer");
	}

	private serve(remote: RemoteEvent): void {
		this.remote = remote;
		const onLeave = (player: Player): void => {
			this.inbox.backlog.forget(player);
			this.requests.fail("got no answer: the player has left", player);
		};
		this.connections.push(game.GetService("Players").ChildRemoved.Connect((player) => onLeave(player as Player)));
		// Connecting may hand over messages that the engine has queued, and the guards are not set yet.
		task.defer(() => {
			const onMessage = variadic(3, (player: Player, kind: unknown, id: unknown, values: Packed) =>
				this.receive(player, kind, id, values),
			);
			if (!this.inbox.isDestroyed) this.connections.push(remote.OnServerEvent.Connect(onMessage));
		});
	}

	private seek(name: string): void {
		const keep = (connection: RBXScriptConnection): number => this.connections.push(connection);
		whenRemoteExists(this.kind.folderName, name, keep, (remote) => {
			this.remote = remote;
			const onMessage = (kind: unknown, id: unknown, values: Packed): void =>
				this.receive(undefined, kind, id, values);
			keep(remote.OnClientEvent.Connect(variadic(2, onMessage)));
			this.remoteWaiters.wakeAll(remote);
		});
		// A script that only listens makes no call that could throw. Deferred, so that its timeout has been set.
		task.defer(() => {
			if (this.remote || !this.kind.takesFires) return;
			task.wait(this.timeout);
			if (!this.remote && this.inbox.receiverCount() > 0)
				warn(`NamedEvent.client: ${this.absence(this.timeout)}`);
		});
	}

	private absence(seconds: number): string {
		return `the server has not opened ${this.label} after ${seconds} s; it does so with ${this.kind.openedBy}`;
	}

	private awaitRemote(call: string, timeout: number): void {
		if (this.remote || this.remoteWaiters.wait(call, timeout)) return;
		if (this.inbox.isDestroyed) raise(`${call}: ${this.label} was destroyed`);
		raise(`${call}: ${this.absence(timeout)}`);
	}

	private send(target: Target, kind: number, id: string | undefined, values: Packed): void {
		const message = prepend(kind, prepend(id, values));
		const remote = this.remote as unknown as Record<"FireServer" | "FireClient" | "FireAllClients", Callback>;
		if (target === undefined) callWith(remote.FireServer, prepend(remote, message));
		else if (target === "all") callWith(remote.FireAllClients, prepend(remote, message));
		else if (target.Parent) callWith(remote.FireClient, prepend(remote, prepend(target, message)));
		else return;
		this.inbox.traffic.sent += 1;
	}

	private receive(sender: Player | undefined, kind: unknown, id: unknown, values: Packed): void {
		const { inbox } = this;
		inbox.traffic.received += 1;
		if (kind === FIRE && this.kind.takesFires) {
			if (this.refusalOf(sender, values) !== undefined) return;
			inbox.deliver(sender ?? "server", values);
		} else if (!typeIs(id, "string") || id.size() > MAX_ID_BYTES) {
			inbox.traffic.refused += 1;
		} else if (kind === REQUEST) {
			this.answer(sender, id, values);
		} else if (kind === REPLY) {
			this.requests.answer(sender, id, { results: values });
		} else if (kind === DENIAL) {
			this.requests.answer(sender, id, { problem: DENIALS.get(values[0]) ?? "was refused" });
		} else {
			inbox.traffic.refused += 1;
		}
	}

	private refusalOf(sender: Player | undefined, args: Packed): Refusal | undefined {
		const refusal = this.filter.refusalOf(sender, args);
		if (refusal !== undefined) this.inbox.traffic.refused += 1;
		return refusal;
	}

	/** With no handler it stays silent, since another Actor may have one. */
	private answer(sender: Player | undefined, id: string, args: Packed): void {
		const handler = this.awaitHandler(sender ?? "server");
		if (!handler || (sender && !sender.Parent)) return;
		const refusal = this.refusalOf(sender, args);
		if (refusal !== undefined) return this.send(sender, DENIAL, id, pack(refusal));

		stateOf(this.inbox).fires += 1;
		const [succeeded, outcome] = xpcall(() => {
			const results = callWith(handler, sender ? prepend(sender, args) : args);
			checkSendable(`The handler of ${this.label}`, "result", results);
			return results;
		}, captureFailure);
		if (succeeded) return this.send(sender, REPLY, id, outcome as Packed);
		countFailure(stateOf(this.inbox), outcome as Failure);
		reportFailure(outcome as Failure);
		this.send(sender, DENIAL, id, pack("failed"));
	}

	private awaitHandler(sender: Player | "server"): Callback | undefined {
		const waiting = this.unhandled.get(sender) ?? 0;
		if (waiting >= MAX_HELD_PER_SENDER) return this.inbox.findHandler();
		this.unhandled.set(sender, waiting + 1);
		const handler = this.inbox.awaitHandler("Invoke", this.timeout);
		const left = this.unhandled.get(sender)! - 1;
		if (left > 0) this.unhandled.set(sender, left);
		else this.unhandled.delete(sender);
		return handler;
	}
}
