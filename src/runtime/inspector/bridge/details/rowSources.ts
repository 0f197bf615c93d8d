// An object's rows are its entries, its holds, or the members of another library's object. This gives them one interface.
import type { EntryRow, HolderRow } from "../../../../protocol/details";
import type { Site } from "../../../../protocol/objects";
import { formatSite } from "../../../../protocol/text";
import type { EntryAccess, MemberAccess } from "../../../library/Inspectable";
import { type Hold, holdOn, livingSubject } from "../../leaks/holds";
import { isLeaked } from "../../leaks/release";
import { siteOfListener } from "../../trace/siteOfListener";
import { preview, previewLabel } from "../../inspection/preview";
import type { Registration } from "../../inspection/registry";

/** What searching, sorting and the totals need to know about a row. */
export interface RowFacts {
	readonly label: string | number;
	readonly age?: number;
	readonly expiresIn?: number;
	readonly site?: Site;
}

export type Row = Omit<EntryRow, "rowId"> | Omit<HolderRow, "rowId">;

/** Each function gives nil for a row that has gone. */
export interface RowSource {
	readonly forEach: (object: object, visit: (key: unknown) => void) => void;
	readonly facts: (object: object, key: unknown) => RowFacts | undefined;
	readonly row: (object: object, key: unknown) => Row | undefined;
	/** Says what it did, or throws. */
	readonly remove: (object: object, key: unknown) => string | undefined;
}

const SEARCHED_BYTES = 500;
const CANNOT_REMOVE = "its rows cannot be removed one by one";

function toMilliseconds(seconds: number | undefined): number | undefined {
	return seconds !== undefined && math.abs(seconds) < 2 ** 53 ? math.round(seconds * 1000) / 1000 : undefined;
}

function sortLabel(key: unknown): string | number {
	if (typeIs(key, "number")) return key;
	return typeIs(key, "string") ? key.sub(1, SEARCHED_BYTES) : previewLabel(key);
}

function entrySource({ keys, peek, remove }: EntryAccess<object>): RowSource {
	return {
		forEach: (object, visit) => {
			for (const [key] of pairs(keys(object))) visit(key);
		},
		facts: (object, key) => {
			const entry = peek(object, key);
			return entry && { label: sortLabel(key), age: entry.age, expiresIn: entry.expiresIn };
		},
		row: (object, key) => {
			const entry = peek(object, key);
			if (!entry) return undefined;
			return {
				key: previewLabel(key),
				value: preview(entry.value),
				age: toMilliseconds(entry.age),
				expiresIn: toMilliseconds(entry.expiresIn),
				ttl: toMilliseconds(entry.ttl),
			};
		},
		remove: (object, key) => {
			if (!peek(object, key)) return undefined;
			if (!remove) error(CANNOT_REMOVE, 0);
			remove(object, key);
			return `Deleted ${previewLabel(key)}`;
		},
	};
}

function holderFacts(row: Omit<HolderRow, "rowId"> | undefined): RowFacts | undefined {
	if (!row) return undefined;
	const { site, age } = row;
	return { label: `${site ? formatSite(site) : ""} ${row.owner ?? ""} ${row.label}`, site, age };
}

function holdRow(hold: Hold): Omit<HolderRow, "rowId"> | undefined {
	const subject = livingSubject(hold);
	if (subject === undefined) return undefined;
	return {
		label: previewLabel(hold.kind.describe(subject)),
		site: hold.site,
		owner: hold.owner?.label,
		age: toMilliseconds(os.clock() - hold.since),
		leaked: isLeaked(hold),
	};
}

function holdSource({ holds }: Registration): RowSource {
	return {
		forEach: (_, visit) => {
			for (const hold of holds) visit(hold);
		},
		facts: (_, hold) => holderFacts(holdRow(hold as Hold)),
		row: (_, hold) => holdRow(hold as Hold),
		remove: (_, key) => {
			const hold = key as Hold;
			const subject = livingSubject(hold);
			if (subject === undefined) return undefined;
			const label = previewLabel(hold.kind.describe(subject));
			hold.kind.release(subject, hold);
			return hold.kind.rule === "unreturned-object" ? `Took back ${label}` : `Disconnected a ${label}`;
		},
	};
}

function memberSource({ forEach, describe, remove }: MemberAccess<object>): RowSource {
	const row = (member: unknown): Omit<HolderRow, "rowId"> => {
		const described = describe(member);
		if (!typeIs(described, "function") && !typeIs(described, "thread"))
			return { label: previewLabel(described), leaked: false };
		const hold = holdOn(member as defined);
		const site = hold?.site ?? siteOfListener(described);
		return {
			label: typeOf(described),
			site,
			owner: hold?.owner?.label,
			leaked: hold !== undefined && isLeaked(hold),
		};
	};
	return {
		forEach,
		facts: (_, member) => holderFacts(row(member)),
		row: (_, member) => row(member),
		remove: (object, member) => {
			let isPresent = false;
			forEach(object, (other) => (isPresent ||= rawequal(other, member)));
			if (!isPresent) return undefined;
			if (!remove) error(CANNOT_REMOVE, 0);
			remove(object, member);
			return "Disconnected a listener";
		},
	};
}

export function rowSourceOf(registration: Registration): RowSource {
	const { members, entries } = registration.inspectable;
	if (members) return memberSource(members);
	return entries ? entrySource(entries) : holdSource(registration);
}
