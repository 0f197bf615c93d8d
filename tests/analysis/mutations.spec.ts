import { analyze } from "../../src/analysis";
import { tokenize } from "../../src/analysis/syntax/tokenize";
import { contains } from "../support/assertions";
import { type SeededRandom, seededRandom } from "../support/seededRandom";
import { FIXTURES, luauFilesIn } from "./sampleFiles";

const INSERTS =
	"end ( ) { } [ ] , ; . : :: ... -> = += < > | & ? ` \" ' \\ -- [[ ]] if then else do local function return break continue type not nil x 1 1e 0x @ # \n".split(
		" ",
	);

/** Errors that Lune's compiler raises for more than syntax, or for syntax that is newer than it is. */
const BEYOND_SYNTAX = ["attribute", "Type function cannot reference", "jumps over it", "Out of "];

function mutate(source: string, random: SeededRandom) {
	const { starts, finishes, count } = tokenize(source);
	const token = random.integer(1, count - 1);
	const byBytes = random.integer(1, 4) === 1;
	const start = byBytes ? random.integer(1, source.size()) : starts[token];
	const finish = byBytes ? start : finishes[token];
	const [before, text, after] = [source.sub(1, start - 1), source.sub(start, finish), source.sub(finish + 1)];
	const insert = byBytes ? random.pick(INSERTS) : ` ${random.pick(INSERTS)} `;
	return random.pick([
		before + after,
		before + insert + after,
		before + insert + text + after,
		`${before}${text} ${text}${after}`,
		before + text,
	]);
}

function compareWithLune(source: string, seed: number, rounds: number) {
	const random = seededRandom(seed);
	const verdicts = { valid: 0, invalid: 0 };
	for (let round = 0; round < rounds; round++) {
		const mutant = mutate(source, random);
		const [compiles, problem] = pcall(() => host.luau.compile(mutant));
		const { syntaxErrors, refused } = analyze(mutant);
		if (refused !== undefined) error(`refused because ${refused}:\n${mutant}`);
		verdicts[compiles ? "valid" : "invalid"] += 1;
		if (compiles === syntaxErrors.isEmpty()) continue;
		if (!compiles && BEYOND_SYNTAX.some((part) => contains(tostring(problem).lower(), part.lower()))) continue;
		const [ours] = syntaxErrors;
		error(
			`Lune: ${compiles ? "valid" : problem}; ours: ${ours ? `${ours.line}: ${ours.message}` : "valid"}\n${mutant}`,
		);
	}
	return verdicts;
}

export = () => {
	it("agrees with Lune's compiler on mutations of every kind of syntax", () => {
		const { valid, invalid } = compareWithLune(host.fs.readFile(`${FIXTURES}/syntaxTour.luau`), 1, 2500);
		expect(valid > 200 && invalid > 200).to.equal(true);
	});

	it("agrees with it on mutations of the sample scripts", () => {
		luauFilesIn(`${FIXTURES}/scripts`).forEach((file, seed) => compareWithLune(host.fs.readFile(file), seed, 60));
	});
};
