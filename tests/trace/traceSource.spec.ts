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
	const tracedLines = traced.split("\n");
	const lines = original.split("\n");
	return (
		lines.size() === tracedLines.size() &&
		lines.every((line, index) => {
			if (line === tracedLines[index]) return true;
			let position: number | undefined = 0;
			for (const [character] of line.gmatch(".")) {
				position = tracedLines[index].find(character as string, position + 1, true)[0];
				if (position === undefined) return false;
			}
			return true;
		})
	);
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
		expectEqual(traceSource("-- x:Connect(f)\nreturn 'a:Connect(b)'"), {
			source: "-- x:Connect(f)\nreturn 'a:Connect(b)'",
		});
		const once = traceSource(AWKWARD).source;
		expectEqual(traceSource(once), { source: once });
	});

	it("names the line of a script that does not parse", () => {
		const { source, skipped } = traceSource("a:Connect(b)\nlocal = 1");
		expectEqual(source, "a:Connect(b)\nlocal = 1");
		expectContains(skipped, "does not parse (line 2");
	});

	it("adds nothing to a handler that only runs when an event fires", () => {
		const handler = "function(player, hit) hit.Count += 1 print(player) end";
		expect(contains(traceSource(`event:Connect(${handler})`).source, handler)).to.equal(true);
	});
};
