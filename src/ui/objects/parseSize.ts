import { formatCount } from "../text/format";

export type ParsedSize = { readonly size: number } | { readonly refusal: string };

/** Takes decimal digits only: `tonumber` would also take "0x10", "1e3", "nan" and "inf". */
export function parseSize(text: string, max: number): ParsedSize {
	const range = `a whole number from 0 to ${formatCount(max)}`;
	const [digits] = text.match("^%s*(%d+)%s*$");
	if (digits === undefined) return { refusal: `Enter ${range}.` };
	const size = tonumber(digits)!;
	if (size > max) return { refusal: `Out of range. Enter ${range}.` };
	return { size };
}
