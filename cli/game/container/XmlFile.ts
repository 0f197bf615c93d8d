import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { decodeLooseText } from "../../decodeText";
import {
	BadFileError,
	type Changes,
	corrupt,
	type Instance,
	MAX_INSTANCES,
	type NewInstance,
	type NumberProperty,
	ONCE_PLAIN_STRINGS,
	type RobloxFile,
	type Simplification,
	type TextProperty,
	tooLarge,
} from "./RobloxFile";
import { type Element, scanXml } from "./scanXml";
import { decodeXmlText, encodeXmlSource, escapeXmlText, withoutControlCharacters, withoutControls } from "./xmlText";

interface XmlInstance extends Instance {
	item: Element;
	saved: Partial<Record<TextProperty | NumberProperty | "Properties", Element>>;
}

/** Replaces what lies between two offsets. */
interface Edit {
	start: number;
	end: number;
	text: string;
}

const NEEDED: ReadonlySet<string | undefined> = new Set(["Name", "Source", "RunContext", "Disabled", "ResetOnSpawn"]);

function isProperty({ parent }: Element): boolean {
	return parent?.tag === "Properties" && parent.parent?.tag === "Item";
}

function keyOf({ parent, attributes }: Element): string {
	return `${parent!.parent!.attributes.class}.${attributes.name}`;
}

function propertyElement(property: TextProperty, value: Buffer): string {
	if (property === "Name") return `<string name="Name">${escapeXmlText(value)}</string>`;
	return `<ProtectedString name="Source">${encodeXmlSource(value)}</ProtectedString>`;
}

function itemElement({ className, name, source, children }: NewInstance, nextReferent: () => string): string {
	return [
		`<Item class="${className}" referent="${nextReferent()}">`,
		`<Properties>${propertyElement("Name", Buffer.from(name))}${source ? propertyElement("Source", source) : ""}</Properties>`,
		...children.map((child) => itemElement(child, nextReferent)),
		"</Item>\n",
	].join("\n");
}

/** Adds text to the end of an element, which may have been written as `<a/>`. */
function appendTo({ tag, contentEnd, end }: Element, text: string): Edit {
	if (contentEnd < end) return { start: contentEnd, end: contentEnd, text };
	return { start: end - "/>".length, end, text: `>${text}</${tag}>` };
}

export class XmlFile implements RobloxFile {
	readonly format = "xml";
	readonly roots: XmlInstance[] = [];
	private readonly sharedStrings = new Map<string | undefined, Element>();
	private readonly document: Element;

	/** `xml` is Latin-1, with one character for each byte, and starts at `<roblox`. */
	constructor(private readonly xml: string) {
		const instances = new Map<Element | undefined, XmlInstance>();
		let document: Element | undefined;
		const open = (element: Element): void => {
			document ??= element;
			if (element.tag !== "Item" || (element.parent !== document && !instances.has(element.parent))) return;
			const className = element.attributes.class;
			if (className === undefined) throw corrupt("an Item has no class");
			const instance: XmlInstance = { className, name: className, children: [], item: element, saved: {} };
			(instances.get(element.parent)?.children ?? this.roots).push(instance);
			instances.set(element, instance);
			if (instances.size > MAX_INSTANCES) throw tooLarge(`it holds more than ${MAX_INSTANCES} instances`);
		};
		const close = (element: Element): void => {
			const { tag, parent, attributes } = element;
			if (parent?.tag === "SharedStrings") this.sharedStrings.set(attributes.md5, element);
			if (tag === "Properties" && instances.has(parent)) instances.get(parent)!.saved.Properties = element;
			const owner = NEEDED.has(attributes.name) && isProperty(element) && instances.get(parent!.parent);
			if (owner) owner.saved[attributes.name as TextProperty | NumberProperty] = element;
		};
		scanXml(xml, { open, close });
		this.document = document!;
		const { version = "none" } = this.document.attributes;
		if (version !== "4")
			throw new BadFileError(`its XML format version is ${version.slice(0, 20)}, and only 4 is known`);
		for (const instance of instances.values()) {
			if (instance.saved.Name)
				instance.name = withoutControlCharacters(decodeLooseText(this.textOf(instance.saved.Name)));
		}
	}

	source(instance: Instance): Buffer {
		const element = (instance as XmlInstance).saved.Source;
		return element ? this.textOf(element) : Buffer.alloc(0);
	}

	number(instance: Instance, property: NumberProperty): number | undefined {
		const element = (instance as XmlInstance).saved[property];
		if (element === undefined) return undefined;
		const text = this.textOf(element).toString().trim().toLowerCase();
		return text === "true" ? 1 : Number(text) || 0;
	}

	write({ texts = [], additions = [] }: Changes): Buffer {
		const edits: Edit[] = [];
		const appended = new Map<Element, string>();
		const append = (element: Element, text: string): unknown =>
			appended.set(element, (appended.get(element) ?? "") + text);
		for (const { instance, property, value } of texts) {
			const [{ item, saved }, text] = [instance as XmlInstance, propertyElement(property, value)];
			const old = saved[property];
			if (old) edits.push({ start: old.start, end: old.end, text });
			else if (saved.Properties) append(saved.Properties, text);
			else append(item, `<Properties>${text}</Properties>`);
		}

		// Drawn from the whole file, so that they are new to it even when we have added to it before.
		const prefix = createHash("md5").update(this.xml, "latin1").digest("hex").slice(0, 24);
		let count = 0;
		const nextReferent = (): string => `RBX${prefix}${(count++).toString(16).padStart(8, "0")}`.toUpperCase();
		for (const { instance, parent } of additions) {
			const text = itemElement(instance, nextReferent);
			const lastRoot = this.roots.at(-1)?.item;
			if (parent || !lastRoot) append((parent as XmlInstance | undefined)?.item ?? this.document, text);
			else edits.push({ start: lastRoot.end, end: lastRoot.end, text: `\n${text}` });
		}
		for (const [element, text] of appended) edits.push(appendTo(element, text));
		return Buffer.from(this.edited(edits), "latin1");
	}

	listProperties(): string[] {
		const keys = new Set<string>();
		const close = (element: Element): void => {
			const { name } = element.attributes;
			if (isProperty(element) && name !== "Name" && name !== "Source") keys.add(keyOf(element));
		};
		scanXml(this.xml, { close });
		return [...keys];
	}

	simplify({ omit, keepsAcoustics }: Simplification): Buffer {
		const replacementOf = (element: Element): string | undefined => {
			const { tag, attributes } = element;
			if (tag === "AcousticAbsorption" && !keepsAcoustics) return "";
			if (!isProperty(element)) return undefined;
			if (omit.size > 0 && omit.has(keyOf(element))) return "";
			const { name = "" } = attributes;
			if (tag !== "SharedString" || !ONCE_PLAIN_STRINGS.has(name)) return undefined;
			if (name === "Name" || name === "Source") return propertyElement(name, this.textOf(element));
			return `<BinaryString name="${name}">${this.textOf(element).toString("base64")}</BinaryString>`;
		};
		const edits: Edit[] = [];
		const close = (element: Element): void => {
			const text = replacementOf(element);
			if (text === undefined) return;
			while (edits.length > 0 && edits.at(-1)!.start > element.start) edits.pop();
			edits.push({ start: element.start, end: element.end, text });
		};
		scanXml(this.xml, { close });
		edits.push({ start: this.document.end, end: this.xml.length, text: "" });
		const bytes = Buffer.from(withoutControls(this.edited(edits)), "latin1");
		return isUtf8(bytes) ? bytes : Buffer.from(decodeLooseText(bytes));
	}

	underOneRoot(): Buffer {
		const items = this.roots.map(({ item }) => this.xml.slice(item.start, item.end)).join("");
		const root = `<Item class="DataModel" referent="root of all"><Properties></Properties>${items}</Item>`;
		const edits = this.roots.map(({ item: { start, end } }): Edit => ({ start, end, text: "" }));
		return Buffer.from(this.edited([...edits, appendTo(this.document, root)]), "latin1");
	}

	private textOf({ tag, attributes, contentStart, contentEnd }: Element): Buffer {
		const text = decodeXmlText(this.xml.slice(contentStart, contentEnd));
		if (tag === "BinaryString" || attributes.md5 !== undefined)
			return Buffer.from(text.toString("latin1"), "base64");
		if (tag !== "SharedString") return text;
		const shared = this.sharedStrings.get(text.toString("latin1").trim());
		if (!shared) throw corrupt(`a ${attributes.name} names a shared string that is not there`);
		return this.textOf(shared);
	}

	private edited(edits: Edit[]): string {
		let copied = 0;
		const parts = edits
			.sort((a, b) => a.start - b.start)
			.map(({ start, end, text }): string => {
				const before = this.xml.slice(copied, start);
				copied = end;
				return before + text;
			});
		return parts.join("") + this.xml.slice(copied);
	}
}
