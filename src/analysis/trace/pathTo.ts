import { unwrap } from "../syntax/nodes";
import { type Expression, Kind, type Literal, type Variable } from "../syntax/tree";

/** A value as a variable and keys, which a hook can follow with rawget, so that no expression of the script runs twice. */
export interface Path {
	readonly root: Variable;
	/** As a reader would write it: `self.scores[team]`. */
	readonly name: string;
	/** The variable and then each key: `self, "scores", team`. */
	readonly steps: string;
}

function isWord(key: Expression): boolean {
	return key.kind === Kind.String && key.text.find("^[%w_ ]+$")[0] !== undefined;
}

/** Nothing for a value that is computed. */
export function pathTo(expression: Expression): Path | undefined {
	let name = "";
	let keys = "";
	for (let step = unwrap(expression); ; step = unwrap(step.object)) {
		if (step.kind === Kind.Name) {
			const root = step.variable;
			return { root, name: root.name + name, steps: root.name + keys };
		} else if (step.kind === Kind.Member || (step.kind === Kind.Index && isWord(step.key))) {
			const field = step.kind === Kind.Member ? step.name : (step.key as Literal).text;
			name = `.${field}${name}`;
			keys = `, "${field}"${keys}`;
		} else if (step.kind === Kind.Index && step.key.kind === Kind.Name) {
			name = `[${step.key.variable.name}]${name}`;
			keys = `, ${step.key.variable.name}${keys}`;
		} else {
			return undefined;
		}
	}
}
