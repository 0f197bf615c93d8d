// What warnings cost a frame in Studio, on the simulator with the built plugin and a real clock. A frame's time is all
// that the warnings' step took, with garbage collection and the simulated engine's own calls. Other load on the machine
// can only add time, so each scan is run three times and the best is given.
import { FIXTURES, luauFilesIn } from "../tests/analysis/sampleFiles";
import { inPlace } from "../tests/plugin/support/places";
import { inspectorOf } from "../tests/plugin/support/widget";
import { collectGarbage } from "../tests/support/collectGarbage";
import type { Studio } from "../tests/support/studio";
import { atMost, type Result, secondsOf } from "./support/measure";

const TARGET_MILLISECONDS = 4;
/** Its warning tells when a check is over. */
const LEAK = "local kept = {} game.Players.PlayerAdded:Connect(function(player) kept[player] = { player } end)\n";

interface Steps {
	step: (self: Steps) => void;
}

/** The milliseconds of each frame from switching warnings on until they are listed, and through one edit, slowest first. */
function timeScan(studio: Studio, edited: Script): Array<number> {
	const inspector = inspectorOf(studio.edit);
	const warnings = (inspector as unknown as { warnings: Steps }).warnings;
	const { step } = getmetatable(warnings) as Steps;
	const frames = new Array<number>();
	collectGarbage();
	warnings.step = (stepped) => frames.push(secondsOf(() => step(stepped)) * 1000);
	studio.edit.plugin().clickButton("Leak Warnings");
	const firstLine = () =>
		inspector.store.state.warnings.findings.find((found) => found.script === edited.GetFullName())?.line;
	const line = studio.waitUntil(firstLine, 3600);
	const text = studio.edit.runAsPlugin(() => game.GetService("ScriptEditorService").GetEditorSource(edited));
	studio.typeInEditor(edited, `\n${text}`);
	studio.waitUntil(() => firstLine() === line + 1, 3600);
	studio.wait(1);
	const times = table.clone(frames).sort((left, right) => left > right);
	studio.edit.plugin().clickButton("Leak Warnings");
	studio.waitUntil(() => !inspector.store.state.warnings.enabled);
	return times;
}

function scanOf(name: string, sources: Array<string>): Result {
	const run = (studio: Studio) => {
		const [edited] = sources.map((source, index) =>
			studio.edit.addScript({
				name: `S${index}`,
				source: index === 0 ? LEAK + source : source,
				service: `ServerScriptService.F${index % 40}`,
			}),
		);
		const scans = [1, 2, 3].map(() => timeScan(studio, edited as Script));
		const [best] = scans.sort((left, right) => left[0] < right[0]);
		const kilobytes = math.round(sources.reduce((sum, source) => sum + source.size(), 0) / 1024);
		const over = best.filter((milliseconds) => milliseconds > TARGET_MILLISECONDS).size();
		const median = "%.1f".format(best[best.size().idiv(2)]);
		const detail = `${kilobytes} KB in ${best.size()} frames: median ${median} ms, ${over} over the target`;
		return atMost(`Warnings: the worst frame of a scan in ms, ${name}`, best[0], TARGET_MILLISECONDS, detail);
	};
	return inPlace(run, { clock: "cpu" });
}

/** As the plugins that turn a GUI into code write it. */
function generatedFrame(_: number, index: number): string {
	const frame = `frames[${index + 1}]`;
	return `${frame} = Instance.new("Frame", frames[${index}])\n${frame}.Name = "Frame"\n${frame}.MouseEnter:Connect(print)\n`;
}

export = () => {
	const read = (folder: string) => luauFilesIn(folder).map((file) => host.fs.readFile(file));
	const samples = [...read(`${FIXTURES}/scripts`), ...read("node_modules/@rbxts")];
	const inFunctions = samples.mapFiltered((source) =>
		source.find("export type")[0] === undefined ? `do local function _(...)\n${source}\nend end\n` : undefined,
	);
	return [
		scanOf(
			"1,000 scripts",
			table.create(1000, 0).map((_, index) => samples[index % samples.size()]),
		),
		scanOf("one large script", [inFunctions.join("")]),
		scanOf("one generated script of 15,000 lines", [table.create(5000, 0).map(generatedFrame).join("")]),
	];
};
