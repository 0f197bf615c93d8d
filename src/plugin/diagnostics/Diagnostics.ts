import { counted } from "../../protocol/text";
import { PROTOCOL_VERSION, RELEASE } from "../../protocol/version";
import type { Check } from "../../ui/WidgetState";
import { HOLDINGS_TIMEOUT_SECONDS } from "../drill/takeReading";
import type { Relay } from "../links/Relay";
import type { Holding } from "../links/relayMessages";
import type { Runtimes } from "../links/Runtimes";
import { markdownTable } from "../report/markdown";
import type { SessionTracker } from "../session/SessionTracker";
import { KEY_PREFIX } from "../settings/SavedFlags";
import type { Store } from "../store/Store";
import { ROLE_NAMES } from "../studio/role";
import { failure, success, waitForResult } from "../support/Result";
import { editorProbes } from "./editorProbes";
import { probeHeapProfiler, probeLastRun, probeTestService } from "./findLeaksProbes";
import { linkProbes, probeInstallation } from "./linkProbes";
import { failed, passed, Probe, runProbe, skipped, Verdict } from "./Probe";

function probeSettings(plugin: Plugin): Verdict {
	const key = `${KEY_PREFIX}probe`;
	const token = game.GetService("HttpService").GenerateGUID(false);
	plugin.SetSetting(key, token);
	if (plugin.GetSetting(key) === token) return passed("A value was saved and read back.");
	return failed(
		"A value that was saved did not come back. Your choices last only until Studio closes.",
		"Close any other Studio windows and try again.",
	);
}

function probeSceneAnalysis(relay: Relay): Verdict {
	const holdings = waitForResult<ReadonlyArray<Holding>>((respond) =>
		relay.call(relay.own, "readHoldings", true, respond, HOLDINGS_TIMEOUT_SECONDS),
	);
	if (holdings.ok)
		return passed(`It named ${counted(holdings.value.size(), "script")} holding unparented Instances.`);
	return skipped(
		holdings.reason,
		"Only the respawn drill uses it. Look for Scene Analysis under File > Beta Features.",
	);
}

/** Tests each link by using it, and writes the results up for a bug report. */
export class Diagnostics {
	private thread?: thread;

	constructor(
		private readonly plugin: Plugin,
		private readonly relay: Relay,
		private readonly runtimes: Runtimes,
		private readonly session: SessionTracker,
		private readonly store: Store,
	) {
		relay.handle("echo", (text, respond) => respond(success(text)));
		if (relay.own.role !== "edit") return;
		relay.handle("checkEditor", (_, respond) => respond(success(editorProbes(session.isPlaying()).map(runProbe))));
	}

	run(): void {
		if (this.thread && coroutine.status(this.thread) !== "dead") return;
		this.thread = task.spawn(() => this.runProbes());
	}

	stop(): void {
		if (this.thread && coroutine.status(this.thread) === "suspended") task.cancel(this.thread);
	}

	private probes(): Array<Probe> {
		const { installation } = this.store.state;
		return [
			{ name: "Runtime", run: () => probeInstallation(installation) },
			...linkProbes(this.relay, this.runtimes, this.session.isPlaying(), installation.status !== "missing"),
			{ name: "Settings", run: () => probeSettings(this.plugin) },
			{ name: "Last Find leaks", run: () => probeLastRun(this.store.state.leakRun.stage) },
			{ name: "Test service", run: probeTestService },
			{ name: "Heap profiler", run: () => probeHeapProfiler(this.relay.own.role) },
			{ name: "Scene analysis", run: () => probeSceneAnalysis(this.relay) },
		];
	}

	private runProbes(): void {
		const probes = this.probes();
		const checks = [...probes, ...editorProbes(true)].map(({ name }): Check => ({
			name,
			status: "running",
			finding: "",
		}));
		probes.forEach((probe, index) => {
			this.store.set("diagnostics", { checks: [...checks], report: "" });
			checks[index] = runProbe(probe);
		});
		const all = [...checks.filter(({ status }) => status !== "running"), ...this.checkEditor()];
		this.store.set("diagnostics", { checks: all, report: this.writeReport(all) });
	}

	private checkEditor(): ReadonlyArray<Check> {
		const edit = this.relay.find("edit");
		const result = waitForResult<ReadonlyArray<Check>>((respond) =>
			edit ? this.relay.call(edit, "checkEditor", true, respond) : respond(failure("Edit cannot be reached.")),
		);
		if (result.ok) return result.value;
		return editorProbes(true).map(({ name }) => ({
			name,
			...skipped(result.reason, "Stop, then run Diagnostics again."),
		}));
	}

	private writeReport(checks: ReadonlyArray<Check>): string {
		const { copy, phase } = this.store.state.session;
		const rows = checks.map(({ name, status, finding, remedy }) => [name, status, finding, remedy ?? ""]);
		return [
			"# Cache Inspector diagnostics",
			`Plugin ${RELEASE}, protocol ${PROTOCOL_VERSION}. Run from the ${ROLE_NAMES[copy]} copy (${phase}).`,
			markdownTable(["Check", "Result", "Finding", "Remedy"], rows),
		].join("\n\n");
	}
}
