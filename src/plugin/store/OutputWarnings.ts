import type { LeakGroup } from "../../protocol/leaks";
import { formatSite } from "../../protocol/text";
import type { Relay } from "../links/Relay";
import type { Settings } from "../settings/Settings";
import { Interval } from "../support/Interval";
import type { Mirrors } from "./Mirrors";

const CHECK_SECONDS = 1;

function describe(leak: LeakGroup, label: string): string {
	const owners = leak.owners.isEmpty() ? "" : `, left by ${leak.owners.join(", ")}`;
	const figures = `${leak.count} on ${label}${owners}`;
	return `[Cache Inspector] ${formatSite(leak)}: ${leak.certainty} leak, ${leak.rule} (${figures})`;
}

/** Warns once of each leaking line. Output gathers every DataModel's messages, so a copy speaks only for its own. */
export class OutputWarnings {
	private readonly warned = new Set<string>();
	private readonly checking = new Interval(CHECK_SECONDS);

	constructor(
		private readonly relay: Relay,
		private readonly mirrors: Mirrors,
		private readonly settings: Settings,
	) {}

	step(): void {
		if (!this.checking.take() || !this.settings.warnsInOutput()) return;
		for (const { runtime, source, leaks } of this.mirrors.all) {
			if (runtime.copy !== this.relay.own) continue;
			for (const leak of leaks) {
				const identity = `${leak.rule} ${formatSite(leak)}`;
				if (this.warned.has(identity) || this.settings.isIgnored(source.side, leak)) continue;
				this.warned.add(identity);
				warn(describe(leak, source.label));
			}
		}
	}
}
