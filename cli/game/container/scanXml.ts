// Finds where each element starts and ends, and decodes nothing. The document is given as Latin-1, so that an offset
// counts bytes. A strict XML parser would refuse old places, whose terrain holds control characters.
import { Tokenizer } from "htmlparser2";
import { BadFileError, corrupt, MAX_DEPTH, tooLarge } from "./RobloxFile";

export interface Element {
	tag: string;
	/** As they are written, with their entities. */
	attributes: Record<string, string | undefined>;
	parent?: Element;
	start: number;
	contentStart: number;
	/** These two are known once the element is closed. In `<a/>`, all but `start` are the same. */
	contentEnd: number;
	end: number;
}

export interface Visitor {
	open?: (element: Element) => void;
	close: (element: Element) => void;
}

/** Room for the elements of a property, inside the deepest instance. */
const MAX_ELEMENT_DEPTH = MAX_DEPTH + 8;

function lineAt(xml: string, offset: number): number {
	let line = 1;
	for (let at = xml.indexOf("\n"); at >= 0 && at < offset; at = xml.indexOf("\n", at + 1)) line++;
	return line;
}

export function scanXml(xml: string, visitor: Visitor): void {
	let current: Element | undefined;
	let [depth, attribute, value, isDone] = [0, "", "", false];
	const ignore = (): void => {};

	function open(contentStart: number): void {
		current!.contentStart = contentStart;
		visitor.open?.(current!);
	}

	function close(contentEnd: number, end: number): void {
		const element = Object.assign(current!, { contentEnd, end });
		visitor.close(element);
		current = element.parent;
		if (--depth > 0) return;
		isDone = true;
		tokenizer.pause();
	}

	const tokenizer = new Tokenizer(
		{ xmlMode: true, decodeEntities: false },
		{
			onopentagname(start: number, end: number): void {
				if (++depth > MAX_ELEMENT_DEPTH) throw tooLarge(`its instances nest more than ${MAX_DEPTH} deep`);
				const tag = xml.slice(start, end);
				current = {
					tag,
					attributes: {},
					parent: current,
					start: start - 1,
					contentStart: 0,
					contentEnd: 0,
					end: 0,
				};
			},
			onattribname: (start: number, end: number) => ([attribute, value] = [xml.slice(start, end), ""]),
			onattribdata: (start: number, end: number) => (value += xml.slice(start, end)),
			onattribend: () => (current!.attributes[attribute] = value),
			onopentagend: (end: number) => open(end + 1),
			onselfclosingtag(end: number): void {
				open(end + 1);
				close(end + 1, end + 1);
			},
			onclosetag(start: number, nameEnd: number): void {
				const end = xml.indexOf(">", nameEnd) + 1;
				if (end === 0) return;
				if (xml.slice(start, nameEnd) !== current?.tag) {
					throw corrupt(`the closing tag on line ${lineAt(xml, start)} does not match the element it ends`);
				}
				close(xml.lastIndexOf("<", start), end);
			},
			onattribentity: ignore,
			oncdata: ignore,
			oncomment: ignore,
			ondeclaration: ignore,
			onend: ignore,
			onprocessinginstruction: ignore,
			ontext: ignore,
			ontextentity: ignore,
		},
	);
	tokenizer.write(xml);
	if (!isDone) throw new BadFileError("it is truncated: it stops before </roblox>");
}
