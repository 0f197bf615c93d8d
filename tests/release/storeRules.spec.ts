// What goes to the Creator Store: the built plugin, its packages and the runtime that it carries.
import { expectEqual } from "../support/assertions";
import { inEmptyGame } from "../support/studio";

const RESTRICTED = [
	"getfenv",
	"setfenv",
	"loadstring",
	"LoadAsset",
	"LinkedSource",
	"InsertService",
	"require%s*%(%s*%d",
];
/** Studio refuses to assign a longer Source, and the Store frowns on huge scripts. */
const LONGEST_SCRIPT = 200_000;

function restrictedIn(source: string) {
	return RESTRICTED.filter((pattern) => source.find(pattern)[0] !== undefined);
}

function inPlugin<T>(body: (root: Instance, scripts: Array<Script>) => T) {
	return inEmptyGame((world) =>
		world.runAsPlugin(() => {
			const root = world.addModel("dist/CacheInspector.rbxm", "ServerStorage");
			return body(
				root,
				root.GetDescendants().filter((child): child is Script => child.IsA("LuaSourceContainer")),
			);
		}),
	);
}

const namesOf = (instances: Array<Instance>) => instances.map((instance) => instance.Name).sort();

export = () => {
	it("recognises what the Store restricts", () => {
		expectEqual(restrictedIn("require( 1234 ) getfenv(0)"), ["getfenv", "require%s*%(%s*%d"]);
	});

	it("holds nothing restricted and no huge script", () => {
		inPlugin((_, scripts) => {
			expect(scripts.size() > 100).to.equal(true);
			for (const module of scripts) {
				expectEqual({ [module.GetFullName()]: restrictedIn(module.Source) }, { [module.GetFullName()]: [] });
				assert(module.Source.size() < LONGEST_SCRIPT, `${module.GetFullName()} is too long`);
			}
		});
	});

	it("carries a runtime that adds nothing to a user's Script Analysis window", () => {
		inPlugin((root, scripts) => {
			const runtime = root.FindFirstChild("RuntimeTemplate") as ModuleScript;
			const parts = scripts.filter((part) => part.IsDescendantOf(runtime));
			expect(parts.size() > 100).to.equal(true);
			// Only the entries are type-checked, for the types that they export.
			const checked = parts.filter((part) => part.Source.find("^%-%-!nolint\n%-%-!nocheck\n")[0] !== 1);
			expectEqual(namesOf(checked), ["Cache", "Pool", "Signal"]);
			for (const entry of [runtime, ...checked]) expectEqual(entry.Source.split("\n")[0], "--!nolint");
		});
	});

	it("has no Script but its own and the starter, no tests, and only the packages that it uses", () => {
		inPlugin((root, scripts) => {
			expectEqual(namesOf(scripts.filter((child) => !child.IsA("ModuleScript"))), [
				"clientWitness",
				"main",
				"starter",
			]);
			expectEqual(namesOf(scripts.filter((child) => child.Name.find("%.spec$")[0] !== undefined)), []);
			expectEqual(namesOf(root.FindFirstChild("@rbxts", true)!.GetChildren()), [
				"flipper",
				"roact",
				"roact-hooked",
			]);
			expect(root.FindFirstChild("RuntimeTemplate")!.FindFirstChild("node_modules", true)).to.equal(undefined);
		});
	});
};
