import type { Connection } from "../signal/Listener";
import { type Hold, type HoldKind, inspector, type Registration } from "../studioLink";
import { checkSelf } from "../util/check";

const HANDLER_HOLD: HoldKind<Handler> = {
	rule: "leaked-connection",
	describe: () => "handler",
	isAlive: (handler) => handler.Connected,
	release: (handler) => handler.Disconnect(),
};

/** The one function that answers an event's invocations. */
export class Handler implements Connection {
	public Connected = true;
	private readonly hold: Hold | undefined;

	public constructor(
		public callback: Callback | undefined,
		owner: Instance | undefined,
		container: Registration | undefined,
	) {
		if (container) this.hold = inspector!.beginHold(HANDLER_HOLD, this as Handler, owner, container);
	}

	public Disconnect(): void {
		checkSelf("Connection:Disconnect", this, Handler);
		if (!this.Connected) return;
		this.Connected = false;
		this.callback = undefined;
		if (this.hold) inspector!.endHold(this.hold);
	}

	public Destroy(): void {
		this.Disconnect();
	}
}
