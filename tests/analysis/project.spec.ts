import { Project, type ScriptOptions } from "../../src/analysis";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { generatedGame } from "./generatedGame";
import { casesIn, checkProjectLabels, projectOf, projectsIn } from "./labelledScripts";
import { FIXTURES, luauFilesIn } from "./sampleFiles";

const STATE = "return { scores = {} }";
const FILL = (state: string) =>
	`local State = ${state}\ngame.Players.PlayerAdded:Connect(function(player)\n\tState.scores[player] = {}\nend)`;
const CLEAR = (state: string) =>
	`local State = ${state}\ngame.Players.PlayerRemoving:Connect(function(player) State.scores[player] = nil end)`;
const SIBLING = "require(script.Parent.State)";
const IN_SERVER = ["ServerScriptService", "Game"];

const moduleAt = (name: string, path = IN_SERVER): ScriptOptions => ({ scriptClass: "ModuleScript", name, path });
const scriptAt = (name: string): ScriptOptions => ({ scriptClass: "Script", name, path: IN_SERVER });
const rulesIn = (project: Project, id: string) => project.analysisOf(id)!.findings.map(({ rule }) => rule);

function sharedState() {
	const project = new Project();
	project.set("state", STATE, moduleAt("State"));
	project.set("fill", FILL(SIBLING), scriptAt("Fill"));
	project.set("other", "print(1)", scriptAt("Other"));
	project.check();
	return project;
}

export = () => {
	describe("requires", () => {
		for (const spelling of [
			SIBLING,
			'require(game:GetService("ServerScriptService"):WaitForChild("Game").State)',
			'require(script:FindFirstAncestor("Game")["State"])',
			'require("./State")',
			'require("../Game/State")',
			'require("@game/ServerScriptService/Game/State")',
			'TS.import(script, game:GetService("ServerScriptService"), "Game", "State")',
		]) {
			it(`resolves ${spelling}`, () => {
				const project = new Project();
				// With two tables of one name, only the path can say which is meant.
				project.set("decoy", STATE, moduleAt("State", ["ReplicatedStorage"]));
				project.set("state", STATE, moduleAt("State"));
				project.set("fill", FILL(spelling), scriptAt("Fill"));
				project.check();
				expectFields(project.analysisOf("fill")!.findings, [
					{ line: 3, related: { script: "state", line: 1 } },
				]);
			});
		}

		it("resolves a string between files, from an init file too", () => {
			const project = new Project();
			project.set("decoy", STATE, { file: "src/State.luau" });
			project.set("state", STATE, { file: "src/game/State/init.luau" });
			project.set("fill", FILL('require("@self/State")'), { file: "src/game/init.luau" });
			project.check();
			expect(project.analysisOf("fill")!.findings[0].related!.script).to.equal("state");
		});

		it("stays quiet about a module that is not there", () => {
			const project = sharedState();
			project.remove("state");
			expectEqual(
				[project.check(), rulesIn(project, "fill"), project.analysisOf("state")],
				[["fill"], [], undefined],
			);
		});

		it("reads a package that is required, and reports nothing in it", () => {
			const project = sharedState();
			const leaky = "game.Players.PlayerAdded:Connect(function() workspace.Changed:Connect(print) end)";
			project.set("state", `${leaky}\n${STATE}`, { ...moduleAt("State"), isPackage: true });
			project.check();
			expectEqual([rulesIn(project, "state"), rulesIn(project, "fill")], [[], ["player-table"]]);
		});

		it("gets through a ring of modules that require and call each other", () => {
			const project = new Project();
			const size = 300;
			for (let index = 0; index < size; index++) {
				const source = `local Next = require(script.Parent.M${(index + 1) % size})\nlocal M = setmetatable({ all = Next.all }, { __index = Next })\nfunction M.run(player) M.all[player] = Next.run(player) return M.run(player) end\nreturn M`;
				// Each check goes round the whole ring, so a few are enough. Packages are read but not checked.
				project.set(`${index}`, source, { ...moduleAt(`M${index}`), isPackage: index % 50 !== 0 });
			}
			expectEqual(
				project.check().mapFiltered((id) => project.analysisOf(id)!.refused),
				[],
			);
		});
	});

	describe("after an edit", () => {
		it("drops a finding when another script gains the cleanup, and brings it back when that goes", () => {
			const project = sharedState();
			project.set("other", CLEAR(SIBLING), scriptAt("Other"));
			expectEqual([project.isStale(), project.check(), rulesIn(project, "fill")], [true, ["fill", "other"], []]);
			project.remove("other");
			expectEqual(
				[project.check(), rulesIn(project, "fill"), project.isStale()],
				[["fill"], ["player-table"], false],
			);
		});

		it("moves the other place of a finding with its line", () => {
			const project = sharedState();
			project.set("state", `\n\n${STATE}`, moduleAt("State"));
			project.check();
			const [{ related, message }] = project.analysisOf("fill")!.findings;
			expect(related!.line).to.equal(3);
			expectContains(message, "State line 3");
		});

		it("checks only a few scripts of a large game", () => {
			const scripts = generatedGame(60);
			const project = projectOf(scripts);
			expect(project.check().size()).to.equal(303);
			const { name, source, options } = scripts.find((labelled) => labelled.name === "Skill7Service")!;
			project.set(name, `${source}\n`, { ...options, name });
			const checked = project.check();
			expect(checked.includes(name) && checked.size() < 10).to.equal(true);
		});

		it("gives what a fresh check gives, whatever was added, cut and removed", () => {
			const random = seededRandom(12);
			const scripts = generatedGame(2);
			for (const file of luauFilesIn(`${FIXTURES}/projects`)) {
				for (const { scripts: more } of projectsIn(host.fs.readFile(file))) {
					for (const one of more) if (!scripts.some(({ name }) => name === one.name)) scripts.push(one);
				}
			}
			const current = new Map(scripts.map((one) => [one.name, one]));
			const project = projectOf(scripts);
			project.check();
			for (let round = 1; round <= 150; round++) {
				const { name, source, options } = random.pick(scripts);
				if (random.integer(1, 4) === 1) {
					current.delete(name);
					project.remove(name);
				} else {
					const lines = source.gsub(" *%-%- expect: [%a-]+", "")[0].split("\n");
					if (random.integer(1, 2) === 1) lines.remove(random.integer(0, lines.size() - 1));
					current.set(name, { name, source: lines.join("\n"), options });
					project.set(name, lines.join("\n"), { ...options, name: name.split(".")[0] });
				}
				project.check();
				if (round % 10 !== 0) continue;
				const fresh = projectOf([...current].map(([, one]) => one));
				for (const id of fresh.check())
					expectEqual([round, id, project.analysisOf(id)], [round, id, fresh.analysisOf(id)]);
			}
		});
	});

	it("finds just the labelled leaks of a game whose shared modules have many users", () =>
		checkProjectLabels(generatedGame(50)));

	it("pauses within one script, and takes edits made meanwhile at the next check", () => {
		const project = new Project();
		project.set("large", `${"print(1)\n".rep(5000)}${FILL("{ scores = {} }")}`, scriptAt("Large"));
		let pauses = 0;
		const thread = coroutine.create(() => project.check(() => coroutine.yield()));
		while (coroutine.status(thread) !== "dead") {
			assert(coroutine.resume(thread)[0]);
			if (++pauses === 50) project.set("large", "", scriptAt("Large"));
		}
		expectEqual([pauses > 200, rulesIn(project, "large"), project.isStale()], [true, ["player-table"], true]);
		expectEqual([project.check(), rulesIn(project, "large")], [["large"], []]);
	});

	describe("a project's own functions", () => {
		const scripts = (label: string) =>
			casesIn(`--- Main.server\nlocal Bus = require(script.Missing)\ngame.Players.PlayerAdded:Connect(function(player)
	Bus.follow("news", function() print(player) end)${label}
	local kept = Bus.follow("sport", function() print(player) end)
	player.Destroying:Once(function() kept() end)
end)`);

		it("takes a named function to subscribe", () => {
			checkProjectLabels(scripts(""));
			checkProjectLabels(scripts(" -- expect: leaked-connection"), { subscribeFunctions: ["Bus.follow"] });
			checkProjectLabels(scripts(" -- expect: leaked-connection"), { subscribeFunctions: ["follow"] });
		});

		it("takes a named function to clean up, whatever its body does", () => {
			const source = (label: string) =>
				casesIn(`--- Main.server\nlocal function retire(connection) print(connection) end
game.Players.PlayerAdded:Connect(function(player)
	retire(workspace.Changed:Connect(print))${label}
end)`);
			checkProjectLabels(source(" -- expect: leaked-connection"));
			checkProjectLabels(source(""), { cleanupFunctions: ["retire"] });
		});
	});

	it("makes a hint of an entry that costs a few bytes, and a warning of one that holds more", () => {
		const severityOf = (entry: string) => {
			const project = new Project();
			project.set("a", `local t = {}\ngame.Players.PlayerAdded:Connect(function(player) t${entry} end)`);
			project.check();
			return project.analysisOf("a")!.findings[0].severity;
		};
		const entries = [
			"[player.UserId] = os.clock()",
			"[player.Name] = true",
			"[player.UserId] = {}",
			"[player] = true",
		];
		expectEqual(entries.map(severityOf), ["hint", "hint", "warning", "warning"]);
	});

	it("names the cleanup that omits an object, and quotes none of roblox-ts's variables", () => {
		const { scripts } = projectsIn(host.fs.readFile(`${FIXTURES}/projects/objects.luau`)).find(
			({ name }) => name === "incomplete cleanup child object",
		)!;
		const project = projectOf(scripts);
		const compiled =
			"local self = { scores = {} }\ngame.Players.PlayerAdded:Connect(function(player)\nlocal _scores = self.scores\n_scores[player] = 1\nend)";
		project.set("compiled", compiled);
		project.check();
		const [{ message, related }] = project.analysisOf("ChessGame")!.findings;
		expectContains(message, `Destroy (line ${related!.line}) leaves it out`);
		expectContains(project.analysisOf("compiled")!.findings[0].message, "'self.scores' gains");
	});
};
