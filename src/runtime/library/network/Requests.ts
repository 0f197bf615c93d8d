import { checkCanYield, Waiter } from "../threads/Waiter";
import type { Packed } from "../util/varargs";

export type Answer = { readonly results: Packed } | { readonly problem: string };

interface Request {
	/** Nil for the server. */
	readonly target: Player | undefined;
	readonly waiter: Waiter<Answer>;
}

export const MAX_ID_BYTES = 32;

let idPrefix: string | undefined;
let lastSerial = 0;

/** Each Actor has a runtime of its own, and all of them hear every reply. */
function nextId(): string {
	idPrefix ??= game.GetService("HttpService").GenerateGUID(false).sub(1, 8);
	return `${idPrefix}${++lastSerial}`;
}

/** The invocations that await an answer from the other side. */
export class Requests {
	private readonly open = new Map<string, Request>();

	/** Sends, then yields. Gives nil after `timeout` seconds. */
	public ask(
		call: string,
		target: Player | undefined,
		timeout: number,
		send: (id: string) => void,
	): Answer | undefined {
		checkCanYield(call);
		this.forgetAbandoned();
		const id = nextId();
		send(id);
		const waiter = new Waiter<Answer>(() => this.open.delete(id));
		this.open.set(id, { target, waiter });
		return waiter.sleep(timeout);
	}

	/** Only the one who was asked can answer, and only once. */
	public answer(sender: Player | undefined, id: string, answer: Answer): void {
		const request = this.open.get(id);
		if (request && request.target === sender) request.waiter.wake(answer);
	}

	/** Fails the requests put to one player, or all of them. */
	public fail(problem: string, player?: Player): void {
		for (const [, { target, waiter }] of table.clone(this.open)) {
			if (!player || target === player) waiter.wake({ problem });
		}
	}

	/** A script that is destroyed while it waits takes its timeout with it. */
	private forgetAbandoned(): void {
		for (const [id, { waiter }] of this.open) {
			if (waiter.isWaiting()) return;
			this.open.delete(id);
		}
	}
}
