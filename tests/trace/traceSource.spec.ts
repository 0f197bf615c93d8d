import { withoutTracing } from "../../src/analysis/trace/Insertions";
import { traceSource } from "../../src/analysis/trace/traceSource";
import { contains, expectContains, expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";

const AWKWARD = host.fs.readFile("tests/trace/fixtures/Awkward.luau");

function luauFilesIn(folder: string, found = new Array<string>()) {
	for (const name of host.fs.readDir(folder)) {
		const path = `${folder}/${name}`;
		if (name.find("%.luau?$")[0] !== undefined && host.fs.isFile(path)) found.push(path);
		else if (name.find("%.[jt]s$")[0] === undefined && host.fs.isDir(path)) luauFilesIn(path, found);
	}
	return found;
}

/** Whether `traced` is `original` with text added inside its lines. */
function onlyAdds(original: string, traced: string) {
	return withoutTracing(traced) === original && original.split("\n").size() === traced.split("\n").size();
}

function names(prefix: string, count: number) {
	return table
		.create(count, 0)
		.map((_, index) => `${prefix}${index}`)
		.join(", ");
}

function resultOf(source: string, isStudio: boolean, libraries = new Map<string, string>()) {
	return inGame(
		(_, world) => {
			for (const [name, text] of libraries) world.addScript({ name, source: text, class: "ModuleScript" });
			const module = world.addScript({ name: "Subject", source, class: "ModuleScript" }) as ModuleScript;
			return world.require<Array<string>>(module);
		},
		{ isStudio },
	);
}

export = () => {
	for (const isStudio of [true, false]) {
		it(`keeps order, values, errors and lines ${isStudio ? "in" : "outside"} Studio`, () => {
			const expected = resultOf(AWKWARD, isStudio);
			expect(expected.size() > 30).to.equal(true);
			expectEqual(resultOf(traceSource(AWKWARD).source, isStudio), expected);
		});
	}

	it("leaves real libraries behaving the same", () => {
		const libraries = new Map<string, string>();
		const traced = new Map<string, string>();
		for (const [name, path] of pairs({
			GoodSignal: "@rbxts/goodsignal/src/init.lua",
			LemonSignal: "@rbxts/lemon-signal/src/init.luau",
			Maid: "@rbxts/maid/Maid.lua",
			Trove: "@rbxts/trove/out/init.lua",
			Promise: "roblox-ts/include/Promise.lua",
		})) {
			libraries.set(name, host.fs.readFile(`node_modules/${path}`));
			traced.set(name, traceSource(libraries.get(name)!).source);
		}
		const user = host.fs.readFile("tests/trace/fixtures/UsesLibraries.luau");
		const expected = resultOf(user, true, libraries);
		expectContains(expected.join("\n"), "GoodSignal 2 nil", "LemonSignal 2 nil", "maid", "trove", "promised 6");
		expect(traced.get("Promise")).never.to.equal(libraries.get("Promise"));
		expectEqual(resultOf(traceSource(user).source, true, traced), expected);
	});

	it("only adds to the Luau in node_modules, and all of it still compiles", () => {
		let changed = 0;
		for (const path of luauFilesIn("node_modules")) {
			const original = host.fs.readFile(path);
			const { source, skipped } = traceSource(original);
			assert(skipped === undefined && onlyAdds(original, source), `${path}: ${skipped ?? "text was lost"}`);
			host.luau.compile(source);
			if (source !== original) changed += 1;
		}
		expect(changed > 20).to.equal(true);
	});

	it("keeps directives ahead of all code", () => {
		expectEqual(traceSource(AWKWARD).source.split("\n")[0], "--!strict");
	});

	it("leaves alone a script with nothing to trace, and one that is traced already", () => {
		expectEqual(traceSource("-- x:Connect(f)\nprint 'a:Connect(b)'"), {
			source: "-- x:Connect(f)\nprint 'a:Connect(b)'",
		});
		const once = traceSource(AWKWARD).source;
		expectEqual(traceSource(once), { source: once });
	});

	it("names the line of a script that does not parse", () => {
		const { source, skipped } = traceSource("a:Connect(b)\nlocal = 1");
		expectEqual(source, "a:Connect(b)\nlocal = 1");
		expectContains(skipped, "does not parse (line 2");
	});

	it("traces scripts at the limit of locals or of upvalues, and they run the same", () => {
		const work = "local list = {} table.insert(list, player) task.spawn(function() list[player] = a1 end)";
		for (const source of [
			`local ${names("a", 199)} = {} local function f(player) ${work} return #list end return { tostring(f(1)) }`,
			`return { tostring((function(player) local ${names("a", 198)} = {} ${work} return #list end)(1)) }`,
			`local ${names("a", 100)} = {} return (function(player) local ${names("b", 99)} = {}
				return (function() local t = {} t[player] = { ${names("a", 100)}, ${names("b", 99)} } return { "ran" } end)() end)(1)`,
		]) {
			const traced = traceSource(source);
			expectEqual([traced.skipped, traced.source === source], [undefined, false]);
			expectEqual(resultOf(traced.source, true), resultOf(source, true));
		}
	});

	it("pauses often in a long script", () => {
		let pauses = 0;
		traceSource(AWKWARD.gsub("return log", "")[0].gsub("^(.*)$", "do %1 end\n")[0].rep(20), () => (pauses += 1));
		expect(pauses > 100).to.equal(true);
	});

	it("adds nothing to a handler that only runs when an event fires", () => {
		const handler = "function(player, hit) hit.Count += 1 print(player) end";
		expect(contains(traceSource(`event:Connect(${handler})`).source, handler)).to.equal(true);
	});
};
