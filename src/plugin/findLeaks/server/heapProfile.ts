// HeapProfilerService's reports. Their form is hardly documented, so whatever is missing or strange counts as empty.
import { contains } from "../../../protocol/text";
import type { HeapGrowth, UnparentedInstances } from "../../../ui/findLeaks/LeakRun";
import { RUNTIME_NAME } from "../../install/marks";
import { optionalService } from "../../studio/optionalService";
import { failure, Result, success } from "../../support/Result";
import { safeText } from "../../support/safeText";
import { attempt } from "../waiting";

/** The engine gives up on a client after ten. */
const REQUEST_SECONDS = 15;
const MAX_CATEGORIES = 5;
const MAX_UNPARENTED = 10;
const MAX_PATHS = 3;

export interface HeapProfile {
	readonly bytes?: number;
	readonly categories: ReadonlyMap<string, number>;
	/** By name. */
	readonly unparented: ReadonlyMap<string, UnparentedInstances>;
}

function fieldOf(value: unknown, name: string): unknown {
	return typeIs(value, "table") ? (value as Record<string, unknown>)[name] : undefined;
}

function listIn(value: unknown, name: string): ReadonlyArray<defined> {
	const list = fieldOf(value, name);
	return typeIs(list, "table") ? (list as Array<defined>).filter(() => true) : [];
}

function amountIn(value: unknown, name: string): number | undefined {
	const amount = tonumber(fieldOf(value, name));
	return amount !== undefined && amount >= 0 && amount < math.huge ? amount : undefined;
}

/** A path is a list of steps by one account, and plain text by another. */
function pathText(path: defined): string {
	return typeIs(path, "table") ? (path as Array<defined>).map((step) => tostring(step)).join(" > ") : tostring(path);
}

function isOurs(text: string): boolean {
	return contains(text, RUNTIME_NAME);
}

function readUnparented(refs: unknown): Map<string, UnparentedInstances> {
	const unparented = new Map<string, UnparentedInstances>();
	for (const entry of [...listIn(refs, "Roots"), ...listIn(refs, "UnparentedReferences")]) {
		const allPaths = listIn(entry, "Paths").map(pathText);
		const paths = allPaths.filter((path) => !isOurs(path));
		const name = fieldOf(entry, "Name");
		if (!typeIs(name, "string") || (paths.isEmpty() && !allPaths.isEmpty())) continue;
		const known = unparented.get(name);
		const count = (known?.count ?? 0) + (amountIn(entry, "Count") ?? 1);
		const kept = [...(known?.paths ?? [])];
		for (const path of paths.map(safeText)) {
			if (kept.size() < MAX_PATHS && !kept.includes(path)) kept.push(path);
		}
		unparented.set(name, { name: safeText(name), count, paths: kept });
	}
	return unparented;
}

export function parseHeapProfile(json: unknown): Result<HeapProfile> {
	const [, document] = pcall(() => game.GetService("HttpService").JSONDecode(json as string));
	const report = fieldOf(document, "Report") ?? document;
	const categories = new Map<string, number>();
	let bytes: number | undefined;
	for (const category of listIn(report, "MemcatBreakdown")) {
		const [name, size] = [fieldOf(category, "Name"), amountIn(category, "Size")];
		if (!typeIs(name, "string") || size === undefined || isOurs(name)) continue;
		categories.set(name, (categories.get(name) ?? 0) + size);
		bytes = (bytes ?? 0) + size;
	}
	bytes ??= amountIn(fieldOf(report, "Graph"), "TotalSize");
	const refs = fieldOf(document, "Refs") ?? fieldOf(report, "Refs");
	if (bytes === undefined && !typeIs(refs, "table")) return failure("Its report could not be read.");
	return success({ bytes, categories, unparented: readUnparented(refs) });
}

/** The heap of a player's client, or else of the server. Yields. Never call it in Edit, where it hangs. */
export function readHeapProfile(player?: Player): Result<HeapProfile> {
	const service = optionalService("HeapProfilerService");
	if (!service) return failure("This Studio has no HeapProfilerService.");
	const request = (): string => (player ? service.ClientRequestDataAsync(player) : service.ServerRequestDataAsync());
	const answer = attempt(request, REQUEST_SECONDS);
	return answer.ok ? parseHeapProfile(answer.value) : answer;
}

/** `departures` is how many came and went between the readings, or 0 if they cannot be compared in size. */
export function compareHeaps(
	source: string,
	first: Result<HeapProfile>,
	last: Result<HeapProfile>,
	departures: number,
): HeapGrowth {
	if (!first.ok) return { source, unavailable: first.reason, categories: [], unparented: [] };
	if (!last.ok) return { source, unavailable: last.reason, categories: [], unparented: [] };
	const [before, after] = [first.value, last.value];
	const share = (gain: number): number => math.round(gain / departures);

	const categories = (departures > 0 ? [...after.categories] : [])
		.map(([name, size]) => ({
			name: safeText(name),
			bytesPerDeparture: share(size - (before.categories.get(name) ?? 0)),
		}))
		.filter(({ bytesPerDeparture }) => bytesPerDeparture > 0)
		.sort((a, b) =>
			a.bytesPerDeparture !== b.bytesPerDeparture ? a.bytesPerDeparture > b.bytesPerDeparture : a.name < b.name,
		);
	const unparented = [...after.unparented]
		.map(([name, held]) => ({ ...held, count: held.count - (before.unparented.get(name)?.count ?? 0) }))
		.filter(({ count }) => count > 0)
		.sort((a, b) => (a.count !== b.count ? a.count > b.count : a.name < b.name));
	const isComparable = departures > 0 && before.bytes !== undefined && after.bytes !== undefined;
	return {
		source,
		bytesPerDeparture: isComparable ? share(after.bytes - before.bytes) : undefined,
		categories: categories.filter((_, index) => index < MAX_CATEGORIES),
		unparented: unparented.filter((_, index) => index < MAX_UNPARENTED),
	};
}
