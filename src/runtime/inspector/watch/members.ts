// Reaching into another library's object. Several throw on an unknown key, and some treat a read as a cache lookup.
import { peekMember } from "../../library/util/peekMember";

export function hasMethods(object: unknown, ...names: Array<string>): boolean {
	return names.every((name) => typeIs(peekMember(object, name), "function"));
}

/** Runs the library's code, so only a button may use it. */
export function callMethod(object: unknown, name: string, ...values: Array<unknown>): unknown {
	const method = peekMember(object, name);
	if (!typeIs(method, "function")) error(`it has no ${name} method`, 0);
	return method(object, ...values);
}

const NOTHING: ReadonlyMap<unknown, unknown> = table.freeze(new Map());

/** The first of the object's own fields with one of these names that holds a table. */
export function tableField(object: object, ...names: Array<string>): ReadonlyMap<unknown, unknown> | undefined {
	for (const name of names) {
		const field = rawget(object, name);
		if (typeIs(field, "table")) return field as Map<unknown, unknown>;
	}
	return undefined;
}

/** Like `tableField`, but an object that was destroyed and has lost the field counts as empty. */
export function contentsOf(object: object, ...names: Array<string>): ReadonlyMap<unknown, unknown> {
	return tableField(object, ...names) ?? NOTHING;
}
