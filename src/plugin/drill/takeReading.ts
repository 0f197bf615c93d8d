import type { Census } from "../../protocol/requests";
import type { Relay } from "../links/Relay";
import type { Holding } from "../links/relayMessages";
import { copyLabel, runtimeLabel, Runtimes } from "../links/Runtimes";
import { Result, waitForResult } from "../support/Result";

/** Scene analysis walks the whole heap, and nothing says how long that may take. */
export const HOLDINGS_TIMEOUT_SECONDS = 30;

export interface Measurement<T> {
	/** "Server", "Client (Ada)". */
	readonly label: string;
	readonly player?: string;
	readonly result: Result<T>;
}

/** What is alive across the playtest at one moment. */
export interface Reading {
	/** By runtime id. */
	readonly censuses: Map<string, Measurement<Census>>;
	/** By the id of the plugin's copy. */
	readonly holdings: Map<string, Measurement<ReadonlyArray<Holding>>>;
}

/** Yields. */
export function takeReading(relay: Relay, runtimes: Runtimes): Reading {
	const reading: Reading = { censuses: new Map(), holdings: new Map() };
	for (const runtime of runtimes.list()) {
		const result = waitForResult<Census>((respond) =>
			runtimes.ask(runtime, { type: "takeCensus", allRules: true }, "census", respond),
		);
		const { info } = runtime;
		reading.censuses.set(info.runtimeId, { label: runtimeLabel(runtime), player: info.player, result });
	}
	for (const copy of relay.copies) {
		if (copy.role === "edit") continue;
		const result = waitForResult<ReadonlyArray<Holding>>((respond) =>
			relay.call(copy, "readHoldings", true, respond, HOLDINGS_TIMEOUT_SECONDS),
		);
		reading.holdings.set(copy.id, { label: copyLabel(copy), player: copy.shared.presence?.player, result });
	}
	return reading;
}
