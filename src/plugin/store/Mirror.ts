import type { LeakGroup } from "../../protocol/leaks";
import type { ObjectSummary } from "../../protocol/objects";
import type { Update } from "../../protocol/requests";
import { keepIfSame } from "../../protocol/sameValue";
import type { Source, Timed } from "../../ui/WidgetState";
import { Reachable, runtimeLabel } from "../links/Runtimes";

const MAX_MEMORY_SAMPLES = 360;

/** What is known of one runtime. `source` and `leaks` are replaced when they change, never altered. */
export class Mirror {
	readonly objects = new Map<number, ObjectSummary>();
	/** The objects that came, changed or went. Whoever shows them empties it. */
	readonly dirtyIds = new Set<number>();
	source: Source;
	leaks: ReadonlyArray<Timed<LeakGroup>> = [];
	ownersUndestroyed = false;

	/** When an update last came, and when one last covered more than leaks. */
	heardAt?: number;
	objectsHeardAt?: number;
	/** Why the latest poll failed. */
	failure?: string;
	/** When the runtime went out of reach. */
	goneAt?: number;
	/** It went while the playtest goes on, and only its leaks are kept. */
	departed = false;

	/** Where polling stands. */
	revision = 0;
	leaksOnly = true;
	awaitingUpdate = false;
	/** 0 when the user is waiting. */
	pollAt = 0;

	constructor(public runtime: Reachable) {
		const { info } = runtime;
		this.source = {
			id: info.runtimeId,
			side: info.side,
			label: runtimeLabel(runtime),
			player: info.player,
			memory: [],
		};
	}

	apply(update: Update): void {
		const receivedAt = os.clock();
		this.revision = update.revision;
		this.heardAt = receivedAt;
		this.failure = undefined;
		this.ownersUndestroyed = update.ownersUndestroyed;
		if (update.leaks || update.reset) this.replaceLeaks(update.leaks ?? [], receivedAt);
		// What a closed widget last saw is kept: it may be all that there is to show after Stop.
		if (this.leaksOnly) return;

		this.objectsHeardAt = receivedAt;
		if (update.reset) this.dropObjects();
		for (const id of update.removed) {
			this.objects.delete(id);
			this.dirtyIds.add(id);
		}
		for (const summary of update.changed) {
			this.objects.set(summary.id, summary);
			this.dirtyIds.add(summary.id);
		}
		if (update.reset || !update.memory.isEmpty()) this.addMemory(update, receivedAt);
	}

	/** `copyIsGone` tells a DataModel that has gone from one runtime in it that has stopped. */
	depart(copyIsGone: boolean): void {
		const leaving = this.source.side === "client" ? "left" : "disconnected";
		const note = copyIsGone ? leaving : "stopped";
		this.departed = true;
		this.dropObjects();
		this.source = { ...this.source, label: runtimeLabel(this.runtime, note), memory: [] };
	}

	/** The runtime is in reach again, as after the plugin was reloaded at the other end. */
	revive(runtime: Reachable): void {
		this.runtime = runtime;
		this.goneAt = undefined;
		this.departed = false;
		this.revision = 0;
		this.source = { ...this.source, label: runtimeLabel(runtime) };
	}

	private dropObjects(): void {
		for (const [id] of this.objects) this.dirtyIds.add(id);
		this.objects.clear();
	}

	private replaceLeaks(groups: ReadonlyArray<LeakGroup>, receivedAt: number): void {
		const known = new Map(this.leaks.map((leak) => [leak.id, leak] as const));
		const leaks = groups.map((group) => keepIfSame(known.get(group.id), { ...group, receivedAt }));
		const isSame = leaks.size() === this.leaks.size() && leaks.every((leak, index) => leak === this.leaks[index]);
		if (!isSame) this.leaks = leaks;
	}

	private addMemory(update: Update, receivedAt: number): void {
		const samples = update.reset ? [] : [...this.source.memory];
		for (const sample of update.memory) samples.push({ ...sample, receivedAt });
		const excess = samples.size() - MAX_MEMORY_SAMPLES;
		this.source = { ...this.source, memory: samples.filter((_, index) => index >= excess) };
	}
}
