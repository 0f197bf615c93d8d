import type { Packed } from "../util/varargs";

/** Counted by sender, so that one client cannot crowd out the others. */
export const MAX_HELD_PER_SENDER = 256;

/** A client, or the server. */
export type Sender = Player | "server";

export interface Message {
	readonly sender: Sender;
	readonly args: Packed;
}

/** Messages that came before anything listened, oldest first. */
export class Backlog {
	private messages = new Array<Message>();
	private readonly counts = new Map<Sender, number>();

	public size(): number {
		return this.messages.size();
	}

	/** Gives false if the sender has no room left. */
	public push(sender: Sender, args: Packed): boolean {
		const count = this.counts.get(sender) ?? 0;
		if (count >= MAX_HELD_PER_SENDER) return false;
		this.counts.set(sender, count + 1);
		this.messages.push({ sender, args });
		return true;
	}

	public shift(): Message | undefined {
		const message = this.messages.shift();
		if (message) this.counts.set(message.sender, this.counts.get(message.sender)! - 1);
		return message;
	}

	public keepOnly(isWanted: (args: Packed) => boolean): void {
		const messages = this.messages;
		this.messages = [];
		this.counts.clear();
		for (const { sender, args } of messages) {
			if (isWanted(args)) this.push(sender, args);
		}
	}

	public forget(sender: Sender): void {
		if (this.counts.delete(sender)) this.messages = this.messages.filter((message) => message.sender !== sender);
	}
}
