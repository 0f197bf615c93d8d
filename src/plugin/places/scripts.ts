// Finding and reading the scripts of this DataModel.
import { startsWith } from "../../protocol/text";
import { editNames } from "./editNames";

/** The services in which a place keeps scripts. */
const CONTAINERS = [
	"ServerScriptService",
	"ReplicatedStorage",
	"ReplicatedFirst",
	"ServerStorage",
	"StarterPlayer",
	"StarterGui",
	"StarterPack",
	"Workspace",
	"Lighting",
	"SoundService",
	"TextChatService",
] as const;

export function scriptContainers(): Array<Instance> {
	return CONTAINERS.map((name) => game.GetService(name));
}

/** What the editor shows, which includes changes that have not reached `Source` yet. */
export function readSource(container: LuaSourceContainer): string {
	// The editor is only promised to know the place's own scripts.
	if (!container.IsDescendantOf(game)) return (container as ModuleScript).Source;
	const [ok, source] = pcall(() => game.GetService("ScriptEditorService").GetEditorSource(container));
	return ok ? source : (container as ModuleScript).Source;
}

/** Names may hold dots and siblings may share one, so every child that fits is tried. */
function findBelow(children: ReadonlyArray<Instance>, path: string): LuaSourceContainer | undefined {
	for (const child of children) {
		const name = child.Name;
		if (name === path && child.IsA("LuaSourceContainer")) return child;
		if (!startsWith(path, `${name}.`)) continue;
		const found = findBelow(child.GetChildren(), path.sub(name.size() + 2));
		if (found) return found;
	}
	return undefined;
}

/** The script with this play-time name, or its original. */
export function findScript(fullName: string): LuaSourceContainer | undefined {
	const roots = [...scriptContainers(), game.GetService("Players")];
	for (const name of editNames(fullName)) {
		const found = findBelow(roots, name);
		if (found) return found;
	}
	return undefined;
}

function sharedEnding(parts: ReadonlyArray<string>, candidate: Instance): number {
	let shared = 0;
	let ancestor: Instance | undefined = candidate;
	while (ancestor && ancestor.Name === parts[parts.size() - 1 - shared]) {
		shared++;
		ancestor = ancestor.Parent;
	}
	return shared;
}

/**
 * For a script that the game cloned from somewhere: the one whose name ends most like it, unless two do equally.
 * It walks the whole place.
 */
export function guessScript(fullName: string): LuaSourceContainer | undefined {
	const parts = fullName.split(".");
	let best: LuaSourceContainer | undefined;
	let longest = 0;
	for (const service of scriptContainers()) {
		for (const candidate of service.GetDescendants()) {
			if (!candidate.IsA("LuaSourceContainer")) continue;
			const shared = sharedEnding(parts, candidate);
			if (shared >= longest) best = shared > longest ? candidate : undefined;
			longest = math.max(longest, shared);
		}
	}
	return best;
}
