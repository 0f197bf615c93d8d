import type { Lifetime } from "../support/Lifetime";
import { RUNTIME_NAME, RUNTIME_TAG } from "./marks";

/** Where Rojo, Wally or a user may have put a copy that carries no tag. */
const SEARCHED = [
	"ReplicatedStorage",
	"ReplicatedFirst",
	"ServerScriptService",
	"ServerStorage",
	"StarterPlayer",
] as const;

/** Where the inspector's modules are: in today's runtime, and in 0.1.0. */
const INSPECTOR_FOLDERS = ["inspector", "inspection"];

function hasRuntimeShape(root: Instance | undefined): boolean {
	if (!root?.IsA("ModuleScript") || !INSPECTOR_FOLDERS.some((name) => root.FindFirstChild(name) !== undefined))
		return false;
	return root.FindFirstChild("protocol")?.FindFirstChild("version") !== undefined;
}

/** Finds the runtime in the place: by its tag wherever it was moved, or by its shape when it has none. */
export class RuntimeLocator {
	/** Modules named "version", one of which every runtime has. They spare searching the place again. */
	private landmarks?: Set<Instance>;

	constructor(private readonly lifetime: Lifetime) {}

	/** The one in the usual place if there is one, and otherwise the first by name. */
	find(): ModuleScript | undefined {
		const roots = this.findAll();
		const storage = game.GetService("ReplicatedStorage");
		const usual = roots.find((root) => root.Parent === storage && root.Name === RUNTIME_NAME);
		return usual ?? roots.sort((a, b) => a.GetFullName() < b.GetFullName())[0];
	}

	isPartOfRuntime(instance: Instance): boolean {
		for (let root: Instance | undefined = instance; root; root = root.Parent) {
			if ((root.IsA("ModuleScript") && root.HasTag(RUNTIME_TAG)) || hasRuntimeShape(root)) return true;
		}
		return false;
	}

	findAll(): Array<ModuleScript> {
		const roots = new Set<ModuleScript>();
		for (const tagged of game.GetService("CollectionService").GetTagged(RUNTIME_TAG)) {
			if (tagged.IsA("ModuleScript")) roots.add(tagged);
		}
		const landmarks = (this.landmarks ??= this.watchLandmarks());
		for (const landmark of landmarks) {
			const root = landmark.Parent?.Parent;
			if (!landmark.IsDescendantOf(game)) landmarks.delete(landmark);
			else if (hasRuntimeShape(root)) roots.add(root as ModuleScript);
		}
		return [...roots];
	}

	private watchLandmarks(): Set<Instance> {
		const landmarks = new Set<Instance>();
		const consider = (instance: Instance): void => {
			if (instance.Name === "version" && instance.IsA("ModuleScript")) landmarks.add(instance);
		};
		for (const name of SEARCHED) {
			const service = game.GetService(name);
			this.lifetime.hold(service.DescendantAdded.Connect(consider));
			for (const descendant of service.GetDescendants()) consider(descendant);
		}
		return landmarks;
	}
}
