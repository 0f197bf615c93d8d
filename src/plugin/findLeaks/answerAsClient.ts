import type { Relay } from "../links/Relay";
import type { Runtimes } from "../links/Runtimes";
import { success } from "../support/Result";
import { isClientTraced } from "./server/witnesses";

/** A client's part in a run: it says whether it is traced, and leaves when the server asks. */
export function answerAsClient(relay: Relay, runtimes: Runtimes): void {
	relay.handle("proveTraced", (_, respond) => task.spawn(() => respond(success(isClientTraced()))));
	relay.handle("leaveTest", (_, respond) => {
		// Its window may stay open, and would then report everything of its own player's as left behind.
		runtimes.isWithdrawn = true;
		const [, hasLeft] = pcall(() => {
			const service = game.GetService("StudioTestService");
			if (!service.CanLeaveTest()) return false;
			service.LeaveTest();
			return true;
		});
		respond(success(hasLeft === true));
	});
}
