import type { Fact } from "../../protocol/objects";
import { formatCount } from "./format";

/** The figures that an object keeps. One that it does not keep is left out, never shown as zero. */
export function presentFacts(...figures: Array<[label: string, value: string | number | undefined]>): Array<Fact> {
	return figures.mapFiltered(([label, value]) => {
		if (value === undefined) return undefined;
		return { label, value: typeIs(value, "number") ? formatCount(value) : value };
	});
}
