// The tests of what Find leaks relies on. None starts a test.
import { counted } from "../../protocol/text";
import type { RunStage } from "../../ui/findLeaks/LeakRun";
import { findHeld, findStarters } from "../findLeaks/release";
import { readHeapProfile } from "../findLeaks/server/heapProfile";
import { optionalService } from "../studio/optionalService";
import type { Role } from "../studio/role";
import { failed, passed, skipped, Verdict } from "./Probe";

const TEST_METHODS = ["ExecuteMultiplayerTestAsync", "GetTestArgs", "AddPlayers", "LeaveTest", "EndTest"];

export function probeTestService(): Verdict {
	const service = optionalService("StudioTestService") as unknown as Record<string, unknown>;
	const missing = TEST_METHODS.filter((name) => !pcall(() => service[name])[0]);
	if (missing.isEmpty()) return passed("StudioTestService has every method that Find leaks calls.");
	return failed(`StudioTestService lacks ${missing.join(", ")}.`, "Update Studio.");
}

export function probeHeapProfiler(role: Role): Verdict {
	if (role === "edit") return skipped("It does not answer in Edit.", "Run Diagnostics again during a playtest.");
	const profile = readHeapProfile(role === "client" ? game.GetService("Players").LocalPlayer : undefined);
	if (!profile.ok) return skipped(profile.reason, "Find leaks works without it, but gives no heap growth.");
	return passed(
		`Its report named ${counted(profile.value.categories.size(), "memory category", "memory categories")}.`,
	);
}

/** Only a run can tell whether rewritten scripts run, so this repeats what the last one proved. */
export function probeLastRun(stage: RunStage): Verdict {
	if (stage.status === "failed") return failed(`${stage.setback.title}.`, stage.setback.remedy);
	if (stage.status !== "done")
		return skipped("No run has finished.", "Press Find leaks, then run Diagnostics again.");
	const { proofs, tracedScripts, joins, departures, gaps } = stage.coverage;
	const finding =
		`Server: ${proofs.server}. Client: ${proofs.client}. ${counted(tracedScripts, "script")} rewritten; ` +
		`${joins} joined and ${departures} left.${gaps.map(({ title }) => ` ${title}.`).join("")}`;
	const isWhole = proofs.server === "traced" && proofs.client === "traced";
	return isWhole ? passed(finding) : failed(finding, gaps.map(({ remedy }) => remedy).join(" "));
}

export function probeHeldScripts(): Verdict {
	const held = findHeld().size();
	if (held === 0 && findStarters().isEmpty()) return passed("Find leaks has left nothing in the place.");
	return failed(
		`A run's starter is in the place, or its hold on ${counted(held, "Script")}.`,
		"That is normal while someone's run begins. Otherwise allow Script Injection and open the place again.",
	);
}
