import type { Opened } from "../../protocol/envelope";
import { safeText } from "../support/safeText";

/** What is wrong with the messages on a link. */
export type Fault = Exclude<Opened<never>, { readonly status: "ok" }>;

/** How long one unreadable message stays on show. */
const MALFORMED_SHOWN_SECONDS = 30;

/** A link's latest fault. A mismatch lasts; an unreadable message is forgotten once no more follow. */
export class FaultRecord {
	private fault?: Fault;
	private notedAt = 0;

	note(fault: Fault): void {
		if (fault.status === "mismatch") this.fault = { ...fault, release: safeText(fault.release) };
		else if (this.fault?.status !== "mismatch") this.fault = { ...fault, problem: safeText(fault.problem) };
		this.notedAt = os.clock();
	}

	/** For when the other end has been replaced by one that matches. */
	forgetMismatch(): void {
		if (this.fault?.status === "mismatch") this.fault = undefined;
	}

	current(): Fault | undefined {
		const isOver = this.fault?.status === "malformed" && os.clock() - this.notedAt > MALFORMED_SHOWN_SECONDS;
		return isOver ? undefined : this.fault;
	}
}
