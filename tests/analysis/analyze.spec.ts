import { analyze, RULES } from "../../src/analysis";
import { contains, expectContains, expectEqual, expectFields } from "../support/assertions";
import { classOf } from "./labelledScripts";
import { FIXTURES, luauFilesIn } from "./sampleFiles";
import { SCALING_SHAPES } from "./scalingShapes";

const LEAK = "Players.PlayerAdded:Connect(function(player)\n\tRunService.Heartbeat:Connect(print)\nend)\n";
const CLEANUP = ["table.clear", "table.remove", "= userId"];
const foundIn = (source: string) => analyze(source).findings.map(({ line, rule }) => `${line} ${rule}`);

export = () => {
	it("lists the eleven rules, all on by default but one", () => {
		expect(RULES.size()).to.equal(11);
		expectEqual(
			RULES.filter((rule) => !rule.enabledByDefault).map((rule) => rule.id),
			["undestroyed-owner"],
		);
	});

	it("points at the Connect in bytes, and says what outlives what and the fix", () => {
		const source = LEAK.gsub("\t", '\tprint("é") ')[0].gsub("\n", "\r\n")[0];
		const { findings } = analyze(source);
		expectFields(findings, [{ rule: "leaked-connection", line: 2, column: 35, endColumn: 42 }]);
		expectContains(findings[0].message, "for each player", "'RunService.Heartbeat' outlives", "PlayerRemoving");
	});

	it("keeps a span on its first line", () => {
		const source = 'local part = Instance.new("Part",\r\n\tworkspace)\r\npart.Name = "A"';
		expectFields(analyze(source).findings, [{ line: 1, column: 14, endColumn: 34 }]);
	});

	it("switches rules off and on one by one", () => {
		const source = LEAK.gsub("\nend", "\n\tplayer.Chatted:Connect(print)\nend")[0];
		const { findings } = analyze(source, { rules: { "leaked-connection": false, "undestroyed-owner": true } });
		expectFields(findings, [{ rule: "undestroyed-owner", line: 3 }]);
	});

	it("quotes long or invalid text as one short line of UTF-8", () => {
		const signal = `remotes["${"é".rep(100)}${string.char(255)}"]\n\t\t.Event`;
		const [{ message }] = analyze(LEAK.gsub("RunService.Heartbeat", signal)[0]).findings;
		expect((utf8.len(message)[0] as number) < 250).to.equal(true);
		expect(message.find("%c")[0]).to.equal(undefined);
	});

	describe("half-typed code", () => {
		it("keeps the findings before and after a broken line", () => {
			for (const broken of [
				"local x =",
				"if player then",
				"foo(1,",
				'print("open',
				"for i = 1",
				"end",
				"local t = {",
			]) {
				expectEqual(
					[broken, foundIn(`${LEAK}${broken}\n${LEAK}`)],
					[broken, ["2 leaked-connection", "6 leaked-connection"]],
				);
			}
		});

		it("does not move later code into a function that lacks its end", () => {
			expectEqual(
				foundIn("Players.PlayerAdded:Connect(function(player)\n\tprint(player)\n\nstep:Connect(print)\n"),
				[],
			);
			expectEqual(
				foundIn("Players.PlayerAdded:Connect(function(player)\nprint(player)\nstep:Connect(print)\n"),
				[],
			);
		});

		it("stays quiet about what the broken line may be cleaning up", () => {
			const source = LEAK.gsub("\t(.-)\n", "\tlocal step = %1\n\tstep:Disc\n")[0];
			expectEqual(foundIn(source), []);
		});

		it("raises no warning while a line of a correct script is typed", () => {
			let rounds = 0;
			for (const file of luauFilesIn(`${FIXTURES}/scripts`)) {
				const source = host.fs.readFile(file);
				if (source.find("expect:")[0] !== undefined) continue;
				const lines = source.split("\n");
				lines.forEach((line, index) => {
					// Until the cleanup itself is typed, there is a leak.
					if (CLEANUP.some((part) => contains(line, part))) return;
					const typed = [...lines];
					typed[index] = line.sub(1, math.floor(line.size() * 0.7));
					const { findings, syntaxErrors } = analyze(typed.join("\n"), { scriptClass: classOf(file) });
					if (syntaxErrors.isEmpty()) return;
					rounds += 1;
					expectEqual([file, typed[index], findings], [file, typed[index], []]);
				});
			}
			expect(rounds > 150).to.equal(true);
		});

		it("lists a bounded number of syntax errors", () => {
			expect(analyze("local = 1\n".rep(5000)).syntaxErrors.size()).to.equal(20);
		});
	});

	for (const { name, shape, findings } of SCALING_SHAPES) {
		it(`finds everything in ${name}`, () => {
			const analysis = analyze(shape(900));
			expectEqual([analysis.refused, analysis.findings.size()], [undefined, findings * 900]);
		});
	}

	it("runs the rules at the deepest nesting that Luau takes", () => {
		const nest = (open: string, close: string, depth: number) =>
			`Players.PlayerRemoving:Connect(function(player)\nif busy then return end busy = true wait()\n${open.rep(depth)}print(player.Stats)${close.rep(depth)}\nbusy = false return end)`;
		for (const source of [
			nest("if a then ", " end", 990),
			nest("while true do ", " end", 990),
			nest("f(", ")", 990),
			nest("pcall(function() ", " end)", 495),
		]) {
			expect(analyze(source).refused).to.equal(undefined);
		}
	});

	it("checks a script of more than 2 MB", () => {
		const source = `${'do local text = "some words" print(text) end\n'.rep(50000)}${LEAK}`;
		expectEqual(foundIn(source), ["50002 leaked-connection"]);
	});
};
