// Parsing plus all the rules on single scripts, interpreted, against Lune's native compiler on the same text; and the time for ten
// times the text against the time for one, in shapes that tend to make analysers quadratic. Both sides of a ratio take
// turns and each gives its fastest round. The quicker side does its work ten times a round, so that both rounds are
// about as long and as exposed to other load. Collecting garbage is part of the time.
// Those shapes are worst cases: but for the chain of method calls, they have a finding every line or two.
import { analyze } from "../src/analysis";
import { SCALING_SHAPES } from "../tests/analysis/scalingShapes";
import { FIXTURES, luauFilesIn } from "../tests/analysis/sampleFiles";
import { atMost, fastestRounds, type Result } from "./support/measure";

const ALL_RULES = { rules: { "undestroyed-owner": true } };
const milliseconds = (seconds: number) => "%.2f ms".format(seconds * 1000);

function check(source: string) {
	const { refused, syntaxErrors } = analyze(source, ALL_RULES);
	assert(refused === undefined && syntaxErrors.isEmpty(), refused ?? "the benchmark's text does not parse");
}

function tenTimes(work: () => void) {
	return () => {
		for (let count = 0; count < 10; count++) work();
	};
}

function againstCompiler(name: string, sources: Array<string>): Result {
	const compileAll = () => sources.forEach((source) => host.luau.compile(source));
	const [ours, tenNative] = fastestRounds([() => sources.forEach(check), tenTimes(compileAll)]);
	const native = tenNative / 10;
	const kilobytes = math.round(sources.reduce((sum, source) => sum + source.size(), 0) / 1024);
	const detail = `${milliseconds(ours)} against ${milliseconds(native)} for ${kilobytes} KB`;
	return atMost(`Analysis against native compile, ${name}`, ours / native, 10, detail);
}

function scaling(name: string, shape: (size: number) => string): Result {
	const [short, long] = [shape(90), shape(900)];
	const [tenShort, oneLong] = fastestRounds([tenTimes(() => check(short)), () => check(long)]);
	const detail = `${milliseconds(oneLong)} for ${long.size()} bytes, ${milliseconds(tenShort / 10)} for ${short.size()}`;
	return atMost(`Analysis of ten times the text, ${name}`, oneLong / (tenShort / 10), 12, detail);
}

export = () => {
	const read = (folder: string) => luauFilesIn(folder).map((file) => host.fs.readFile(file));
	return [
		againstCompiler("library code", read("node_modules/@rbxts")),
		againstCompiler("leaky game scripts", read(`${FIXTURES}/scripts`)),
		...SCALING_SHAPES.map(({ name, shape }) => againstCompiler(name, [shape(900)])),
		...SCALING_SHAPES.map(({ name, shape }) => scaling(name, shape)),
	];
};
