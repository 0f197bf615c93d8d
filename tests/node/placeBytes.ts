// Makes and takes apart place files for tests, without the writer that is being tested.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dataOf, splitChunks } from "../../cli/game/container/chunks";
import { rojoBuild } from "../../scripts/steps/tools";
import { folderOf } from "./scratch";

export const LEAK = "game.Players.PlayerAdded:Connect(function()\n\tworkspace.ChildAdded:Connect(print)\nend)\n";

let referents = 0;

export function item(className: string, name: string, properties = "", ...children: string[]) {
	const own = `<Properties><string name="Name">${name}</string>${properties}</Properties>`;
	return `<Item class="${className}" referent="R${referents++}">${own}${children.join("\n")}</Item>`;
}

export const service = (name: string, ...children: string[]) => item(name, name, "", ...children);
export const source = (text: string) => `<ProtectedString name="Source"><![CDATA[${text}]]></ProtectedString>`;
export const document = (...items: string[]) => `<roblox version="4">\n${items.join("\n")}\n</roblox>`;

/** These items as Rojo saves them in a binary place. */
export async function binaryPlace(...items: string[]) {
	const folder = folderOf({
		"game.rbxmx": document(item("DataModel", "Game", "", ...items)),
		"default.project.json": JSON.stringify({ name: "Game", tree: { $path: "game.rbxmx" } }),
	});
	await rojoBuild(join(folder, "default.project.json"), join(folder, "Game.rbxl"));
	return readFileSync(join(folder, "Game.rbxl"));
}

export function u32(value: number) {
	return Buffer.from(new Uint32Array([value]).buffer);
}

export const string = (text: string | Buffer) => Buffer.concat([u32(Buffer.byteLength(text)), Buffer.from(text)]);

export interface PlainChunk {
	name: string;
	/** `Class` for an INST chunk, `Class.Property` for a PROP chunk, and else its name. */
	label: string;
	data: Buffer;
	stored?: Buffer;
}

export async function chunksOf(bytes: Buffer): Promise<PlainChunk[]> {
	const classes = new Map<number, string>();
	return (await splitChunks(bytes)).map((chunk) => {
		const [{ name, stored }, data] = [chunk, dataOf(chunk)];
		if (name !== "INST" && name !== "PROP") return { name, label: name, data, stored };
		const [id, text] = [data.readUInt32LE(), data.toString("utf8", 8, 8 + data.readUInt32LE(4))];
		if (name === "INST") classes.set(id, text);
		return { name, label: name === "INST" ? text : `${classes.get(id)}.${text}`, data, stored };
	});
}

export function plainFile(header: Buffer, chunks: PlainChunk[]) {
	const frame = ({ name, data }: PlainChunk) => [
		Buffer.from(name.padEnd(4, "\0")),
		u32(0),
		u32(data.length),
		u32(0),
		data,
	];
	return Buffer.concat([header.subarray(0, 32), ...chunks.flatMap(frame)]);
}

/** The file with a property added or replaced, and with a table of shared strings if some are given. */
export async function withProperty(bytes: Buffer, label: string, type: number, values: Buffer, shared?: string[]) {
	const chunks = (await chunksOf(bytes)).filter((chunk) => chunk.label !== label);
	const [className, property] = label.split(".");
	const id = chunks.find((chunk) => chunk.label === className)!.data.subarray(0, 4);
	const data = Buffer.concat([id, string(property), Buffer.from([type]), values]);
	chunks.splice(-2, 0, { name: "PROP", label, data });
	if (shared) {
		const entries = shared.flatMap((text) => [Buffer.alloc(16), string(text)]);
		chunks.unshift({ name: "SSTR", label: "SSTR", data: Buffer.concat([u32(0), u32(shared.length), ...entries]) });
	}
	return plainFile(bytes, chunks);
}

/** The values of a PROP chunk. */
export async function valuesOf(bytes: Buffer, label: string) {
	const { data } = (await chunksOf(bytes)).find((chunk) => chunk.label === label)!;
	return data.subarray(9 + data.readUInt32LE(4));
}
