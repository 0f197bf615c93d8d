import { writeMessage } from "../../links/json";
import type { Relay } from "../../links/Relay";
import { Interval } from "../../support/Interval";
import { safeText } from "../../support/safeText";
import type { Order } from "../../links/runMessages";

const RESEND_SECONDS = 2;

/** A multi-client test that this copy has asked Studio for. Its server is kept told of the latest order. */
export class StudioTest {
	isRunning = true;
	/** What the server gave to `EndTest`. */
	result?: unknown;
	/** Why Studio would not start it. */
	refusal?: string;

	private delivered?: Order;
	private readonly resending = new Interval(RESEND_SECONDS);

	/** Tries each number of starting players in turn. Does not yield. */
	constructor(
		private readonly relay: Relay,
		public order: Order,
		playerCounts: ReadonlyArray<number>,
	) {
		task.spawn(() => {
			for (const startPlayers of playerCounts) {
				this.order = { ...this.order, startPlayers };
				const [started, result] = pcall(() =>
					game
						.GetService("StudioTestService")
						.ExecuteMultiplayerTestAsync(startPlayers, writeMessage(this.order)),
				);
				this.refusal = started ? undefined : safeText(result);
				if (started) this.result = result;
				// A call that throws after its server was heard has had its test.
				if (started || this.delivered || this.order.isOver) break;
			}
			this.isRunning = false;
		});
	}

	amend(change: Partial<Order>): void {
		this.order = { ...this.order, ...change };
		this.resending.hurry();
	}

	/** Only one test runs at a time, so while this one does, any server is its server. */
	step(): void {
		const server = this.relay.find("server");
		const { order } = this;
		if (!this.isRunning || !server || this.delivered === order || !this.resending.take()) return;
		this.relay.call(server, "orderRun", order, (result) => {
			if (result.ok) this.delivered = order;
		});
	}
}
