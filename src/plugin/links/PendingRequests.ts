import { failure, Respond, Result } from "../support/Result";

interface Pending<T> {
	readonly target: string;
	readonly deadline: number;
	readonly respond: Respond<T>;
}

/** Requests that have been sent. Each is answered once: by its reply, by its target going away, or by running late. */
export class PendingRequests<T> {
	private readonly pending = new Map<string, Pending<T>>();
	/** Keeps a late reply to an earlier load of the plugin from being taken for one of ours. */
	private readonly prefix = game.GetService("HttpService").GenerateGUID(false).sub(1, 8);
	private sent = 0;

	/** Returns the id that the reply has to carry. */
	add(target: string, seconds: number, respond: Respond<T>): string {
		const id = `${this.prefix}-${++this.sent}`;
		this.pending.set(id, { target, deadline: os.clock() + seconds, respond });
		return id;
	}

	settle(id: string, result: Result<T>): void {
		const request = this.pending.get(id);
		this.pending.delete(id);
		request?.respond(result);
	}

	abandon(target: string, reason: string): void {
		this.failWhere((request) => request.target === target, reason);
	}

	expire(): void {
		if (this.pending.isEmpty()) return;
		const now = os.clock();
		this.failWhere((request) => now >= request.deadline, "No answer came in time.");
	}

	private failWhere(matches: (request: Pending<T>) => boolean, reason: string): void {
		// Responding may send another request, so the map must not be under iteration by then.
		const ids = new Array<string>();
		for (const [id, request] of this.pending) {
			if (matches(request)) ids.push(id);
		}
		for (const id of ids) this.settle(id, failure(reason));
	}
}
