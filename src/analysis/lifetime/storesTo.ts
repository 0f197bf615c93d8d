//!optimize 2
import { Library } from "../engine/library";
import { cellOf, markCell } from "../flow/cellOf";
import { type Cell, elementOf, find, type Store } from "../flow/cells";
import { appendTo } from "../flow/flow";
import { truthOf } from "../syntax/nodes";
import { type Expression, Kind } from "../syntax/tree";
import type { Model } from "./model";

export const MAX_STORES = 24;

const NONE: ReadonlyArray<Store> = [];

/** Cells merge with whatever is assigned to them, so a store must also be written the way that the place is. */
function formOf(place: Expression | undefined): defined {
	if (place === undefined) return Kind.Call;
	if (place.kind === Kind.Name) return place.variable;
	return place.kind === Kind.Member ? place.name : place.kind;
}

function cellOfPlace(model: Model, place: Expression): Cell | undefined {
	if (place.kind !== Kind.Call) return cellOf(model, place);
	if (place.method === "GetAttribute" || place.method === "HasTag") return markCell(model, place);
	const isSearch = model.library.get(place) === Library.Find && !place.args.isEmpty();
	const list = isSearch ? cellOf(model, place.args[0]) : undefined;
	return list === undefined ? undefined : elementOf(list);
}

function nearest(stores: ReadonlyArray<Store>, offset: number): ReadonlyArray<Store> {
	let low = 0;
	let high = stores.size() - MAX_STORES;
	while (low < high) {
		const middle = math.floor((low + high) / 2);
		if (stores[middle + MAX_STORES / 2].site.finish < offset) low = middle + 1;
		else high = middle;
	}
	return stores.move(low, low + MAX_STORES - 1, 0, []);
}

/** Where a variable, field, attribute, tag or `table.find` gets its values. Of very many, the nearest. */
export function storesTo(model: Model, place: Expression): ReadonlyArray<Store> {
	const cell = cellOfPlace(model, place);
	const all = cell === undefined ? undefined : find(cell).stores;
	if (all === undefined) return NONE;
	let byForm = model.known.stores.get(all);
	if (byForm === undefined) {
		byForm = new Map();
		for (const store of all) appendTo(byForm, formOf(store.target), store);
		model.known.stores.set(all, byForm);
	}
	const stores = byForm.get(formOf(place)) ?? NONE;
	return stores.size() > MAX_STORES ? nearest(stores, place.start) : stores;
}

/** Whether a store makes its place truthy. Nothing, where that depends on a value. */
export function truthStoredBy({ adds, value }: Store): boolean | undefined {
	return adds ?? truthOf(value);
}
