// A whole game, interpreted: 1,003 generated scripts with 400 leaks (see generatedGame.ts), against Lune's native
// compiler on the same text and against a tenth of the game. Collecting garbage is part of the time. Memory is what a
// checked project keeps. An edit adds a statement to one script; each kind of script is edited and the mean is given.
// The shared modules are left out of that, as an edit there checks all their users again.
import type { Project } from "../src/analysis";
import { generatedGame, SCRIPTS_PER_FEATURE } from "../tests/analysis/generatedGame";
import { type LabelledScript, projectOf } from "../tests/analysis/labelledScripts";
import { SCALING_SHAPES } from "../tests/analysis/scalingShapes";
import { liveKilobytes } from "../tests/support/collectGarbage";
import { atMost, fastestRounds, type Result } from "./support/measure";

const ROUNDS = 5;
const milliseconds = (seconds: number) => "%.1f ms".format(seconds * 1000);

function checked(scripts: Array<LabelledScript>): Project {
	const project = projectOf(scripts);
	const found = project.check().reduce((sum, id) => sum + project.analysisOf(id)!.findings.size(), 0);
	assert(found === scripts.size().idiv(SCRIPTS_PER_FEATURE) * 2, `the benchmark's game gave ${found} findings`);
	return project;
}

function kilobytesKeptBy(scripts: Array<LabelledScript>): number {
	const before = liveKilobytes();
	const project = checked(scripts);
	const kept = liveKilobytes() - before;
	assert(!project.isStale());
	return kept;
}

function edits(scripts: Array<LabelledScript>, full: number): Result {
	const project = checked(scripts);
	let count = 0;
	const editing =
		({ name, source, options }: LabelledScript) =>
		() => {
			project.set(name, `workspace.Edit${++count}.Value = 1\n${source}`, {
				...options,
				name: name.split(".")[0],
			});
			project.check();
		};
	const times = fastestRounds(scripts.filter(({ name }) => name.find("^Skill77%a")[0] !== undefined).map(editing));
	const mean = times.reduce((sum, time) => sum + time, 0) / times.size();
	const detail = `${milliseconds(mean)} (at most ${milliseconds(math.max(...times))}) against ${milliseconds(full)}`;
	return atMost("Analysis after an edit, as a percentage of a full run", (100 * mean) / full, 2, detail);
}

/** Each stretch gives its fastest of several runs, which leaves out other load on the machine. */
function longestStretch(): Result {
	const source = SCALING_SHAPES.map(({ shape }) => `do ${shape(900)} end`).join("\n");
	const stretches = new Array<number>();
	for (let round = 0; round < ROUNDS; round++) {
		const project = projectOf([{ name: "Large", source, options: {} }]);
		let index = 0;
		let last = host.realClock();
		const note = () => {
			stretches[index] = math.min(stretches[index] ?? math.huge, host.realClock() - last);
			index += 1;
			last = host.realClock();
		};
		project.check(note);
		note();
	}
	const longest = stretches.reduce((most, stretch) => math.max(most, stretch), 0);
	const detail = `${stretches.size()} pauses in one script of ${source.size().idiv(1024)} KB`;
	return atMost("Analysis between two pauses, in milliseconds", longest * 1000, 4, detail);
}

export = () => {
	const [small, large] = [generatedGame(20), generatedGame(200)];
	const [smallMemory, largeMemory] = [kilobytesKeptBy(small), kilobytesKeptBy(large)];
	const tenTimes = (work: () => void) => () => {
		for (let count = 0; count < 10; count++) work();
	};
	const [full, tenSmall, tenNative] = fastestRounds(
		[
			() => checked(large),
			tenTimes(() => checked(small)),
			tenTimes(() => large.forEach(({ source }) => host.luau.compile(source))),
		],
		ROUNDS,
	);
	const kilobytes = large.reduce((sum, { source }) => sum + source.size(), 0).idiv(1024);
	return [
		atMost(
			"Analysis of 1,000 scripts against native compile",
			(10 * full) / tenNative,
			15,
			`${milliseconds(full)} against ${milliseconds(tenNative / 10)} for ${kilobytes} KB`,
		),
		atMost(
			"Analysis of ten times the project, time",
			(10 * full) / tenSmall,
			12,
			`${milliseconds(full)} against ${milliseconds(tenSmall / 10)}`,
		),
		atMost(
			"Analysis of ten times the project, memory",
			largeMemory / smallMemory,
			12,
			`${largeMemory} KB against ${smallMemory} KB`,
		),
		edits(large, full),
		longestStretch(),
	];
};
