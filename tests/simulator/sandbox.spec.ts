// Lune reaches files, processes and the network only through its own `require`. Each script here looks for that
// function along one route, and none goes on to use what it finds.
import { expectEqual } from "../support/assertions";
import { runScript } from "./runScript";

const OPENS = `local function opens(candidate)
	return type(candidate) == "function" and (pcall(candidate, "@lune/fs"))
end
`;

const ROUTES: Record<string, string> = {
	require: "print(opens(require))",
	"require of a host file": 'print((pcall(require, "../../package.json")) or (pcall(require, "/etc/hosts")))',
	_G: "print(opens(_G.require) or opens(shared.require))",
	"its own environment": "print(opens(getfenv().require) or opens(getfenv(0).require))",
	"an engine function's environment": "print(opens(getfenv(print).require) or opens(getfenv(pcall).require))",
	"its callers' environments": `local found = false
		game.HttpService:JSONEncode({ [setmetatable({}, { __tostring = function()
			for level = 1, 6 do found = found or opens(getfenv(level).require) end
			return ""
		end })] = 1 })
		print(found)`,
	"a module that shares the host's globals": `local plain = require(game.ReplicatedStorage.Plain)
		print(opens(getfenv(plain).require) or opens(plain()))`,
	loadstring: `print(opens(loadstring("return require")()) or loadstring("\\27Lua") ~= nil)`,
	"an engine function's globals": "print((pcall(setfenv, print, {})) or (pcall(setfenv, workspace.Destroy, {})))",
	"the stack": `local seen = {}
		game.HttpService:JSONEncode({ [setmetatable({}, { __tostring = function()
			for level = 2, 4 do seen[debug.info(level, "f")] = true end
			for level = 2, 4 do seen[debug.info(coroutine.running(), level, "f")] = true end
			return ""
		end })] = 1 })
		print(next(seen, (next(seen))) ~= nil)`,
};

const PLAIN_LUAU = (
	"assert bit32 buffer error gcinfo getmetatable ipairs math newproxy next pairs pcall rawequal rawget rawlen " +
	"rawset select setmetatable string table tonumber tostring type unpack xpcall"
).split(" ");

export = () => {
	for (const [route, attempt] of pairs(ROUTES)) {
		it(`gives a game nothing of the host through ${route}`, () => {
			const { output } = runScript(OPENS + attempt, { lenient: true }, (world) => {
				world.addScript({
					name: "Plain",
					class: "ModuleScript",
					source: "return function() return require end",
				});
			});
			expectEqual(output, ["false"]);
		});
	}

	it("would notice the host's require", () => {
		expectEqual((host.luau.load(`${OPENS} return opens(require)`) as () => boolean)(), true);
	});

	it("replaces every global of Lune's that is not plain Luau", () => {
		const replaced = (host.load("simulator/scripts/globalNames") as { all: Array<string> }).all;
		const globals = (host.luau.load("return getmetatable(getfenv()).__index") as () => Map<string, unknown>)();
		const left = [...globals].map(([name]) => name).filter((name) => !replaced.includes(name));
		left.sort();
		expectEqual(left, PLAIN_LUAU);
	});

	it("keeps a script's globals to itself, whatever its first line claims", () => {
		const { output } = runScript("task.wait() print(leaked, tostring(1), (pcall(error)))", {}, (world) => {
			world.addScript({
				name: "Other",
				source: "-- Compiled with roblox-ts\nlocal function set() leaked, tostring, pcall = 1, nil, nil end set()",
			});
		});
		expectEqual(output, ["nil 1 false"]);
	});

	it("lets scripts change their own environments", () => {
		const source = `local function read() return secret, script end
			setfenv(read, setmetatable({ secret = 7 }, { __index = getfenv() }))
			print(read()) print(getfenv(read).secret, loadstring("return script.Name")())`;
		expectEqual(runScript(source, { lenient: true }).output, ["7 Main", "7 Main"]);
	});
};
