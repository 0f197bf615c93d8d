//!optimize 2
// Reads where a script's requires point: by instance path, by string, or as roblox-ts writes its imports.
import { SERVICES, STARTERS } from "../knowledge/instances";
import { NONE } from "../syntax/lists";
import { resolve, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Chunk, type Expression, Kind } from "../syntax/tree";
import type { Pause, ScriptOptions } from "../types";
import type { ModulePath, Require } from "./Script";

const GAME: ModulePath = { root: "game", names: [] };
const UNKNOWN: ModulePath = { root: "unknown", names: [] };
const MAX_STEPS = 40;

function parentOf({ root, names }: ModulePath): ModulePath {
	return names.isEmpty() ? UNKNOWN : { root, names: names.move(0, names.size() - 2, 0, []) };
}

function childOf({ root, names }: ModulePath, name: string | undefined): ModulePath {
	if (name === undefined) return UNKNOWN;
	const starter = STARTERS[name];
	if (starter !== undefined) return { root: "game", names: starter };
	return root === "unknown" && SERVICES.has(name)
		? { root: "game", names: [name] }
		: { root, names: [...names, name] };
}

function instancePathOf(expression: Expression, own: ModulePath, steps = 0): ModulePath {
	const node = resolve(expression);
	if (steps > MAX_STEPS) return UNKNOWN;
	if (node.kind === Kind.Name) {
		const { name } = node.variable;
		if (name === "script") return own;
		return name === "game" ? GAME : childOf(UNKNOWN, name === "workspace" ? "Workspace" : name);
	}
	if (node.kind === Kind.Binary && node.operator === Token.Or) return instancePathOf(node.left, own, steps + 1);
	if (node.kind === Kind.Member || node.kind === Kind.Index) {
		const name = node.kind === Kind.Member ? node.name : stringOf(node.key);
		const object = instancePathOf(node.object, own, steps + 1);
		return name === "Parent" ? parentOf(object) : childOf(object, name);
	}
	if (node.kind !== Kind.Call || node.method === undefined) return UNKNOWN;
	const name = stringOf(node.args[0]);
	if (node.method === "GetService") return childOf(GAME, name);
	let object = instancePathOf(node.callee, own, steps + 1);
	if (node.method !== "FindFirstAncestor") return childOf(object, name);
	do object = parentOf(object);
	while (object !== UNKNOWN && object.names[object.names.size() - 1] !== name);
	return object;
}

/** The path of a file as a module: without its extension, and an `init` file's is its folder's. */
export function moduleFileOf(file: string): string {
	return file.gsub("%.luau?$", "")[0].gsub("%.server$", "")[0].gsub("%.client$", "")[0].gsub("/init$", "")[0];
}

function stringPathOf(text: string, own: ModulePath): ModulePath {
	let path = UNKNOWN;
	text.gsub("%.luau?$", "")[0]
		.split("/")
		.forEach((part, index) => {
			if (index === 0 && part === "@self") path = own;
			else if (index === 0 && part === "@game") path = GAME;
			else if (part === "." || part === "..") {
				if (index === 0) path = parentOf(own);
				if (part === "..") path = parentOf(path);
			} else if (part !== "init" && part.sub(1, 1) !== "@") path = childOf(path, part);
		});
	return path;
}

export function readRequires(chunk: Chunk, { path, name, file }: ScriptOptions, pause: Pause): Array<Require> {
	const inFiles: ModulePath = file === undefined ? UNKNOWN : { root: "files", names: moduleFileOf(file).split("/") };
	const own: ModulePath = name === undefined ? inFiles : { root: "game", names: [...(path ?? NONE), name] };
	const requires = new Array<Require>();
	const read = (call: Call): void => {
		pause();
		const [target] = call.args;
		if (target === undefined) return;
		const text = stringOf(target);
		const paths =
			text === undefined ? [instancePathOf(target, own)] : [stringPathOf(text, own), stringPathOf(text, inFiles)];
		requires.push({ call, paths });
	};
	for (const mention of chunk.globals.get("require")?.mentions ?? NONE) {
		if (mention.parent?.kind === Kind.Call && mention.parent.callee === mention) read(mention.parent);
	}
	// `TS.import(script, root, "folder", "module")`
	for (const { parent: call } of chunk.members.get("import") ?? NONE) {
		if (call?.kind !== Kind.Call || call.args.size() < 2) continue;
		pause();
		let target = instancePathOf(call.args[1], own);
		for (const index of $range(2, call.args.size() - 1)) target = childOf(target, stringOf(call.args[index]));
		requires.push({ call, paths: [target] });
	}
	return requires;
}
