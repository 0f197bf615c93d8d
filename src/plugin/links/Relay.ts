import { sameValue } from "../../protocol/sameValue";
import type { Role } from "../studio/role";
import type { Lifetime } from "../support/Lifetime";
import { failure, Respond, Result, success } from "../support/Result";
import { safeText } from "../support/safeText";
import { PendingRequests } from "./PendingRequests";
import type { Answer, Call, Input, Method, Output, Share, Topic, Topics } from "./relayMessages";
import { OUTPUT_SHAPES } from "./relayShapes";
import { Star } from "./Star";

/** Longer than the bridge's, so that a silent runtime is not blamed on the relay. */
const TIMEOUT_SECONDS = 6;
const OUT_OF_REACH = "That side of the playtest is no longer connected.";

/** One running copy of the plugin. */
export interface Copy {
	readonly id: string;
	readonly role: Role;
	/** The `os.clock` at which it was first heard. */
	readonly since: number;
	readonly shared: Partial<Writable<Topics>>;
}

type Handler<M extends Method> = (input: Input<M>, respond: Respond<Output<M>>) => void;

/** Every copy of the plugin, this one included: what each has shared, and calls to any of them. */
export class Relay {
	readonly own: Copy;
	readonly star: Star;
	/** This copy comes first. Replaced whenever a copy comes, goes or shares something. */
	copies: ReadonlyArray<Copy>;

	private readonly calls = new PendingRequests<unknown>();
	private readonly handlers = new Map<Method, Callback>();

	constructor(role: Role) {
		this.own = { id: game.GetService("HttpService").GenerateGUID(false), role, since: os.clock(), shared: {} };
		this.copies = [this.own];
		this.star = new Star(this.own.id, role, {
			onPacket: (packet) => this.receive(packet),
			onRoster: (copyIds) => this.keepOnly(copyIds),
			catchUp: () => this.catchUp(),
		});
	}

	/** Call once every method has its handler. */
	start(lifetime: Lifetime): void {
		this.star.start(lifetime);
	}

	step(): void {
		this.calls.expire();
		this.star.step();
	}

	find(role: Role): Copy | undefined {
		for (const copy of this.copies) {
			if (copy.role === role) return copy;
		}
		return undefined;
	}

	share<T extends Topic>(topic: T, value: Topics[T]): void {
		const isNews = !sameValue(this.own.shared[topic], value);
		// Kept either way, so that the next comparison is one of identity.
		this.own.shared[topic] = value;
		if (!isNews) return;
		const packet: Share = { type: "share", from: this.own.id, role: this.own.role, topic, value };
		this.remember(packet);
		this.star.broadcast(packet);
	}

	handle<M extends Method>(method: M, handler: Handler<M>): void {
		this.handlers.set(method, handler);
	}

	call<M extends Method>(
		copy: Copy,
		method: M,
		input: Input<M>,
		respond: Respond<Output<M>>,
		seconds = TIMEOUT_SECONDS,
	): void {
		if (!this.copies.includes(copy)) return respond(failure(OUT_OF_REACH));
		const isLocal = copy === this.own;
		const id = this.calls.add(copy.id, seconds, (result) => {
			const problem = result.ok && !isLocal ? OUTPUT_SHAPES[method](result.value) : undefined;
			if (problem === undefined) respond(result as Result<Output<M>>);
			else respond(failure(`The answer could not be read (answer${problem}).`));
		});
		if (isLocal) this.dispatch(method, input, (result) => this.calls.settle(id, result));
		else this.star.sendTo(copy.id, { type: "call", from: this.own.id, to: copy.id, id, method, input });
	}

	private dispatch(method: Method, input: unknown, respond: Respond<unknown>): void {
		const handler = this.handlers.get(method);
		if (handler) handler(input, respond);
		else respond(failure(`The ${this.own.role} copy of the plugin cannot do that.`));
	}

	private receive(packet: Share | Call | Answer): void {
		if (packet.type === "share") {
			this.remember(packet);
		} else if (packet.type === "answer") {
			this.calls.settle(
				packet.id,
				packet.failure === undefined ? success(packet.output) : failure(packet.failure),
			);
		} else {
			const answer = { type: "answer", to: packet.from, id: packet.id, output: undefined } as const;
			this.dispatch(packet.method, packet.input, (result) => {
				const outcome = result.ok ? { output: result.value } : { failure: safeText(result.reason) };
				this.star.sendTo(packet.from, { ...answer, ...outcome });
			});
		}
	}

	private remember({ from, role, topic, value }: Share): void {
		const known = this.copies.find((copy) => copy.id === from);
		const copy = known ?? { id: from, role, since: os.clock(), shared: {} };
		(copy.shared as Record<Topic, unknown>)[topic] = value;
		this.copies = known ? [...this.copies] : [...this.copies, copy];
	}

	private keepOnly(copyIds: ReadonlyArray<string>): void {
		const gone = this.copies.filter((copy) => copy !== this.own && !copyIds.includes(copy.id));
		this.copies = this.copies.filter((copy) => !gone.includes(copy));
		for (const copy of gone) this.calls.abandon(copy.id, OUT_OF_REACH);
	}

	private catchUp(): Array<Share> {
		const shares = new Array<Share>();
		for (const { id, role, shared } of this.own.role === "edit" ? this.copies : [this.own]) {
			for (const [topic, value] of pairs(shared)) shares.push({ type: "share", from: id, role, topic, value });
		}
		return shares;
	}
}
