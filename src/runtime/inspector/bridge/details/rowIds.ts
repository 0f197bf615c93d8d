// Numbers that stand for the rows a viewer has been sent, so that a command can name one. They keep no key alive.
import type { Registration } from "../../inspection/registry";

interface Generation {
	readonly ids: Map<unknown, number>;
	readonly keys: Map<number, unknown>;
	size: number;
}

/** A row keeps its id until at least this many other rows have been shown. */
const GENERATION_SIZE = 1000;

const generations = setmetatable(new Map<Registration, { young: Generation; old?: Generation }>(), { __mode: "k" });
let lastId = 0;

function createGeneration(): Generation {
	return {
		ids: setmetatable(new Map<unknown, number>(), { __mode: "k" }),
		keys: setmetatable(new Map<number, unknown>(), { __mode: "v" }),
		size: 0,
	};
}

export function rowIdOf(registration: Registration, key: unknown): number {
	const { young, old } = generations.get(registration) ?? { young: createGeneration() };
	const known = young.ids.get(key);
	if (known !== undefined) return known;
	const id = old?.ids.get(key) ?? ++lastId;
	young.ids.set(key, id);
	young.keys.set(id, key);
	young.size += 1;
	generations.set(
		registration,
		young.size < GENERATION_SIZE ? { young, old } : { young: createGeneration(), old: young },
	);
	return id;
}

export function keyOfRow(registration: Registration, rowId: number): unknown {
	const known = generations.get(registration);
	return known?.young.keys.get(rowId) ?? known?.old?.keys.get(rowId);
}
