import type { RuntimeInfo, Update } from "../../protocol/requests";
import type { Copy, Relay } from "../links/Relay";
import type { Runtimes } from "../links/Runtimes";
import { Mirror } from "./Mirror";

/** Stop closes the clients a moment before the server, and that is not a player leaving. */
const DEPARTURE_SECONDS = 5;
const MAX_DEPARTED = 16;

function comesFirst(a: Mirror, b: Mirror): boolean {
	if (a.source.side !== b.source.side) return a.source.side === "server";
	return a.source.label !== b.source.label ? a.source.label < b.source.label : a.source.id < b.source.id;
}

/** A mirror for each runtime of the playtest, kept after it has gone for as long as it has something to show. */
export class Mirrors {
	/** The server's first. Replaced when one comes or goes. */
	all: ReadonlyArray<Mirror> = [];

	private matchedCopies?: ReadonlyArray<Copy>;

	constructor(
		private readonly relay: Relay,
		private readonly runtimes: Runtimes,
	) {}

	find(sourceId: string): Mirror | undefined {
		return this.all.find((mirror) => mirror.source.id === sourceId);
	}

	/** Takes in the last word of a runtime that was never in reach. */
	adopt(info: RuntimeInfo, update: Update): void {
		if (this.find(info.runtimeId)) return;
		const mirror = new Mirror({ info, copy: this.relay.own, position: 1 });
		mirror.apply(update);
		mirror.goneAt = os.clock();
		this.all = [...this.all, mirror].sort(comesFirst);
	}

	/** Lets go of the last playtest. */
	forgetGone(): void {
		this.all = this.all.filter((mirror) => mirror.goneAt === undefined);
	}

	step(): void {
		if (this.matchedCopies !== this.relay.copies) this.matchRuntimes();
		const playtestGoesOn = this.relay.own.role !== "edit" || this.relay.find("server") !== undefined;
		if (!playtestGoesOn) return;
		for (const mirror of this.all) {
			if (mirror.goneAt === undefined || mirror.departed) continue;
			if (os.clock() - mirror.goneAt >= DEPARTURE_SECONDS) this.depart(mirror);
		}
	}

	private matchRuntimes(): void {
		this.matchedCopies = this.relay.copies;
		const reached = new Set<Mirror>();
		for (const runtime of this.runtimes.list()) {
			let mirror = this.find(runtime.info.runtimeId);
			if (!mirror) {
				mirror = new Mirror(runtime);
				this.all = [...this.all, mirror].sort(comesFirst);
			} else if (mirror.goneAt !== undefined || mirror.runtime.copy !== runtime.copy) {
				mirror.revive(runtime);
			}
			reached.add(mirror);
		}
		for (const mirror of this.all) {
			if (!reached.has(mirror)) mirror.goneAt ??= os.clock();
		}
	}

	private depart(mirror: Mirror): void {
		mirror.depart(!this.relay.copies.includes(mirror.runtime.copy));
		const kept = this.all.filter((other) => other.departed && !other.leaks.isEmpty());
		kept.sort((a, b) => a.goneAt! > b.goneAt!);
		while (kept.size() > MAX_DEPARTED) kept.pop();
		this.all = this.all.filter((other) => !other.departed || kept.includes(other));
	}
}
