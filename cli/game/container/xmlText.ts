// Text inside XML elements. A string here is Latin-1, with one character for each byte of the file.
import { isUtf8 } from "node:buffer";

const NAMED: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const CDATA = String.raw`<!\[CDATA\[([^]*?)\]\]>`;
const MARKUP = new RegExp(
	`${CDATA}|<!--[^]*?-->|&(lt|gt|amp|quot|apos);|((?:&#(?:\\d{1,7}|x[\\da-fA-F]{1,6});){1,9999})`,
	"g",
);
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f]/;
const CONTROL_REFERENCES = new RegExp(
	`${CDATA}|&#(?:0*(?:[0-8]|1[124-9]|2\\d|3[01])|x0*(?:[0-8bcef]|1[\\da-f]));`,
	"gi",
);

/** XML means characters by these. Old versions of Studio wrote one for each byte of a character. */
function decodeReferences(references: string): string {
	const codes = references.match(/[^&#;]+/g)!.map((digits) => Number(digits.replace("x", "0x")));
	if (codes.every((code) => code < 256) && isUtf8(Buffer.from(codes))) return Buffer.from(codes).toString("latin1");
	const text = codes.map((code) => (code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd")).join("");
	return Buffer.from(text).toString("latin1");
}

export function decodeXmlText(written: string): Buffer {
	const text = written.replace(
		MARKUP,
		(_, cdata?: string, name?: string, references?: string) =>
			cdata ?? (name ? NAMED[name] : references ? decodeReferences(references) : ""),
	);
	return Buffer.from(text, "latin1");
}

/** White space at either end is escaped too, since readers trim it. */
export function escapeXmlText(value: Buffer): string {
	const names = Object.keys(NAMED);
	return value.toString("latin1").replace(/[<>&"\0-\x08\x0b-\x1f]|^[ \t\n]|[ \t\n]$/g, (char): string => {
		const name = names.find((candidate) => NAMED[candidate] === char);
		return name ? `&${name};` : `&#${char.charCodeAt(0)};`;
	});
}

/** One CDATA section, as Studio writes a script, unless the text cannot stand in one. */
export function encodeXmlSource(value: Buffer): string {
	const text = value.toString("latin1");
	return text.includes("]]>") || CONTROLS.test(text) ? escapeXmlText(value) : `<![CDATA[${text}]]>`;
}

export function withoutControlCharacters(text: string): string {
	return text.split(CONTROLS).join("");
}

/** Studio writes control characters, plain and as references. XML forbids both, and strict readers refuse them. */
export function withoutControls(xml: string): string {
	return withoutControlCharacters(
		xml.replace(CONTROL_REFERENCES, (match, cdata?: string) => (cdata === undefined ? "" : match)),
	);
}
