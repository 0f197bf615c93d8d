// Lune and Rojo refuse a whole file for one property that they expect in another form, and both trail behind Studio.
import type { RobloxFile } from "./container/RobloxFile";

export interface Reader {
	keepsAcoustics: boolean;
	/** Tries the bytes, and gives the reader's complaint if it has one. */
	refusal: (bytes: Buffer) => Promise<string | undefined>;
}

export interface ReadableCopy {
	bytes: Buffer;
	/** What had to be left out, as `Class.Property`. */
	omitted: string[];
}

function nameOf(property: string): string {
	return property.slice(property.indexOf(".") + 1);
}

/**
 * A copy that the reader takes. Encodings known to be new are turned into their older forms. If that is not enough,
 * the properties to blame are found by halving, so no list of them has to be kept up to date.
 */
export async function readableCopy(file: RobloxFile, { keepsAcoustics, refusal }: Reader): Promise<ReadableCopy> {
	const without = (omitted: string[]): Buffer => file.simplify({ omit: new Set(omitted), keepsAcoustics });
	const whole = without([]);
	let complaint = await refusal(whole);
	if (complaint === undefined) return { bytes: whole, omitted: [] };

	const all = file.listProperties();
	const refusalOfOnly = (kept: string[]): Promise<string | undefined> => {
		const keeps = new Set(kept);
		return refusal(without(all.filter((property) => !keeps.has(property))));
	};
	const hopeless = await refusalOfOnly([]);
	if (hopeless !== undefined) throw new Error(hopeless);

	/** Some of these are to blame. One that is new is new in every class, so the search is over names. */
	async function findName(names: string[]): Promise<string> {
		if (names.length === 1) return names[0];
		const half = new Set(names.slice(0, names.length >> 1));
		const isInHalf = await refusalOfOnly(all.filter((property) => half.has(nameOf(property))));
		return findName(names.filter((name) => half.has(name) === (isInHalf !== undefined)));
	}

	async function blamedAmong(properties: string[]): Promise<string[]> {
		if ((await refusalOfOnly(properties)) === undefined) return [];
		if (properties.length === 1) return properties;
		const half = properties.length >> 1;
		return [...(await blamedAmong(properties.slice(0, half))), ...(await blamedAmong(properties.slice(half)))];
	}

	const omitted: string[] = [];
	let names = [...new Set(all.map(nameOf))];
	while (names.length > 0) {
		const name = await findName(names);
		names = names.filter((other) => other !== name);
		const blamed = await blamedAmong(all.filter((property) => nameOf(property) === name));
		if (blamed.length === 0) break;
		omitted.push(...blamed);
		const bytes = without(omitted);
		complaint = await refusal(bytes);
		if (complaint === undefined) return { bytes, omitted };
	}
	throw new Error(complaint);
}
