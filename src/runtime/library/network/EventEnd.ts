import type { Connection } from "../signal/Listener";
import { SignalView } from "../signal/SignalObject";
import { checkSelf } from "../util/check";
import { raise } from "../util/errors";
import type { Inbox } from "./Inbox";

/** What the three forms of named event have in common. */
export abstract class EventEnd extends SignalView<Array<unknown>> {
	protected constructor(public readonly inbox: Inbox) {
		super(inbox);
	}

	public Handle(callback: Callback, owner?: Instance): Connection {
		checkUsable("NamedEvent:Handle", this);
		return this.inbox.handle("NamedEvent:Handle", callback, owner);
	}

	public DisconnectAll(): void {
		checkSelf("NamedEvent:DisconnectAll", this, EventEnd);
		this.inbox.dropAll();
	}

	public Destroy(): void {
		checkSelf("NamedEvent:Destroy", this, EventEnd);
		if (!this.inbox.isDestroyed) this.close();
	}

	protected abstract close(): void;
}

export function checkUsable(call: string, event: EventEnd): void {
	checkSelf(call, event, EventEnd);
	if (event.inbox.isDestroyed) raise(`${call}: this event has been destroyed`);
}
