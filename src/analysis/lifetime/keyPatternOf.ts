//!optimize 2
import { Library } from "../engine/library";
import { Run } from "../flow/flow";
import { resolve } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, Kind, type Template } from "../syntax/tree";
import type { Model } from "./model";
import { Role, roleOf } from "./roleOf";

const MAX_DEPTH = 6;

/** Text with an escape in it can be spelt in more than one way. */
function plain(text: string): string | undefined {
	return text.find("\\", 1, true)[0] === undefined ? text : undefined;
}

function patternOfTemplate(model: Model, { start, finish, parts }: Template, depth: number): string | undefined {
	const patterns = parts.mapFiltered((part) => keyPatternOf(model, part, depth + 1));
	const text = plain(model.chunk.source.sub(start + 1, finish - 1));
	if (text === undefined || patterns.size() < parts.size()) return undefined;
	return text.gsub("%b{}", () => patterns.shift() ?? "")[0];
}

function patternOfCall(model: Model, call: Call, depth: number): string | undefined {
	if (model.library.get(call) === Library.ToText) {
		return call.args.size() === 1 ? keyPatternOf(model, call.args[0], depth + 1) : undefined;
	}
	const linked = model.callees.get(call);
	if (linked?.size() !== 1 || linked[0].entry.run !== Run.Directly) return undefined;
	const { returns } = linked[0].callee;
	const result = returns.size() === 1 ? returns[0].values[0] : undefined;
	return result === undefined ? undefined : keyPatternOf(model, result, depth + 1);
}

/** How a key is spelt for any player, such as "Player_{id}". Nothing, unless every part of it is known. */
export function keyPatternOf(model: Model, key: Expression, depth = 0): string | undefined {
	if (depth > MAX_DEPTH) return undefined;
	const node = resolve(key);
	if (node.kind === Kind.String) return plain(node.text);
	if (node.kind === Kind.Template) return patternOfTemplate(model, node, depth);
	if (node.kind === Kind.Call) return patternOfCall(model, node, depth);
	if (node.kind === Kind.Binary && node.operator === Token.Concat) {
		const left = keyPatternOf(model, node.left, depth + 1);
		const right = left === undefined ? undefined : keyPatternOf(model, node.right, depth + 1);
		return right === undefined ? undefined : left + right;
	}
	const role = roleOf(model, node);
	if (role === Role.UserId) return "{id}";
	// A helper's parameter may be a name for one caller and a longer string for the next.
	return role === Role.PlayerName && node.kind === Kind.Member ? "{name}" : undefined;
}
