// The tests that only the Edit copy can run. None yields.
import { analyze } from "../../analysis";
import { NO_RECORDING } from "../install/installProblems";
import { recordStep } from "../install/recording";
import { deregisterAnalysis, registerAnalysis } from "../warnings/scriptAnalysis";
import { probeHeldScripts } from "./findLeaksProbes";
import { failed, passed, Probe, REPORT_A_BUG, skipped, Verdict } from "./Probe";

const PROBE_NAME = "CacheInspectorProbe";
const LEAKING_SAMPLE = `
local seen = {}
game:GetService("Players").PlayerAdded:Connect(function(player)
	seen[player] = true
end)
`;

function probeScriptAnalysis(): Verdict {
	const refusal = registerAnalysis(PROBE_NAME, () => []);
	deregisterAnalysis(PROBE_NAME);
	if (refusal !== undefined) return failed(`Studio refused a Script Analysis callback: ${refusal}`, REPORT_A_BUG);
	const { findings, refused } = analyze(LEAKING_SAMPLE, { scriptClass: "Script" });
	if (findings.isEmpty()) return failed(`The rules missed a known leak. ${refused ?? ""}`, REPORT_A_BUG);
	return passed("Studio accepted a callback, and the rules found a known leak.");
}

/** Only trying tells. The script is taken out again at once, and no undo step is left. */
function probePermission(isPlaying: boolean): Verdict {
	if (isPlaying) return skipped("The place is not changed during a playtest.", "Stop, then run Diagnostics again.");
	const insertScript = (): void => {
		const trial = new Instance("ModuleScript");
		trial.Name = PROBE_NAME;
		trial.Archivable = false;
		trial.Parent = game.GetService("ReplicatedStorage");
		trial.Parent = undefined;
	};
	const problem = recordStep("Test Cache Inspector's permission", insertScript, false);
	if (!problem) return passed("A script was inserted and taken out again inside an undo step.");
	const remedy = problem === NO_RECORDING ? "Let any other edit finish." : problem.remedy;
	return failed(`${problem.title}.`, remedy.gsub(" Then press Retry%.$", "")[0]);
}

export function editorProbes(isPlaying: boolean): Array<Probe> {
	return [
		{ name: "Script analysis", run: probeScriptAnalysis },
		{ name: "Permission", run: () => probePermission(isPlaying) },
		{ name: "Held scripts", run: probeHeldScripts },
	];
}
