import type { Command } from "../../protocol/requests";
import type { Runtimes } from "../links/Runtimes";
import type { Display } from "./Display";
import type { Mirror } from "./Mirror";
import type { Mirrors } from "./Mirrors";
import type { Store } from "./Store";

/** Sends the widget's buttons to the runtime that they are about, and says what came of each. */
export class Commands {
	constructor(
		private readonly runtimes: Runtimes,
		private readonly mirrors: Mirrors,
		private readonly display: Display,
		private readonly store: Store,
	) {}

	onObject(key: string, command: (objectId: number) => Command): void {
		const object = this.display.objects.get(key);
		const mirror = object && this.mirrors.find(object.source);
		if (mirror) this.send(mirror, command(object.summary.id));
		else this.store.notify(false, "That object is gone, so nothing was changed.");
	}

	onLeak(key: string, action: "cleanLeak" | "clearLeak"): void {
		const leak = this.display.leaks.get(key);
		const mirror = leak && this.mirrors.find(leak.source);
		if (!mirror) return this.store.notify(false, "That leak is gone, so nothing was changed.");
		const leakId = leak.group.id;
		if (action === "clearLeak" && mirror.goneAt !== undefined) {
			mirror.leaks = mirror.leaks.filter((group) => group.id !== leakId);
			this.store.notify(true, "Forgot the report.");
		} else {
			this.send(mirror, { type: action, leakId });
		}
	}

	private send(mirror: Mirror, command: Command): void {
		if (mirror.goneAt !== undefined) {
			return this.store.notify(false, `${mirror.source.label} is no longer running, so nothing was changed.`);
		}
		this.runtimes.ask(mirror.runtime, command, "outcome", (result) => {
			if (result.ok) this.store.notify(result.value.ok, result.value.message);
			else this.store.notify(false, `${mirror.source.label} did not confirm the change. ${result.reason}`);
			mirror.pollAt = 0;
		});
	}
}
