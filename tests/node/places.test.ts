import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openRobloxFile, parseRobloxFile } from "../../cli/game/container/openRobloxFile";
import { BadFileError, type Instance, type NewInstance, UnknownLayoutError } from "../../cli/game/container/RobloxFile";
import { decodeReferents } from "../../cli/game/container/values";
import { listScripts } from "../../cli/game/listScripts";
import { resave } from "../../cli/game/rojo/rojoReader";
import { findRojos } from "../../cli/game/rojo/runRojo";
import { findLune } from "../../cli/lune";
import { ROOT, RUNTIME_MODEL } from "../../cli/paths";
import { playGame } from "../../cli/playtest/playGame";
import { runProcess } from "../../cli/runProcess";
import { playablePlace } from "../../cli/trace/playablePlace";
import {
	binaryPlace,
	chunksOf,
	document,
	item,
	LEAK,
	plainFile,
	service,
	source,
	string,
	u32,
	valuesOf,
	withProperty,
} from "./placeBytes";
import { folderOf } from "./scratch";

const FIXTURES = join(ROOT, "tests/node/fixtures/places");
const ITEMS = [
	service("Workspace", item("Part", "Rink")),
	service("ReplicatedStorage", item("Folder", "Shared", "", item("ModuleScript", "Util", source("return 1")))),
	service(
		"ServerScriptService",
		item("Script", "Café", `${source(LEAK)}<token name="RunContext">2</token><bool name="Disabled">true</bool>`),
		item("Folder", "_Index", "", item("ModuleScript", "Knit", source("return 2"))),
	),
];
const XML = Buffer.from(document(...ITEMS));
const BINARY = await binaryPlace(...ITEMS);
const ADDED: NewInstance = {
	className: "ModuleScript",
	name: "New <&>",
	source: Buffer.from(" return [[]]> é\r\n"),
	children: [{ className: "Folder", name: "Inner", children: [] }],
};

const scriptsOf = async (bytes: Buffer) =>
	listScripts(await parseRobloxFile(bytes), "Game").map(({ script }) => script);
const asXml = async (bytes: Buffer) => (await resave(findRojos(ROOT)[0], bytes, "xml")).toString();
const outline = (instances: Instance[]): string =>
	instances.map(({ name, children }) => (children.length > 0 ? `${name}(${outline(children)})` : name)).join(" ");

async function withAddition(bytes: Buffer) {
	const file = await parseRobloxFile(bytes);
	return file.write({ additions: [{ parent: file.roots[1], instance: ADDED }] });
}

/** What Lune makes of a place: `expression` is Luau, with the place as `game`. */
async function askLune(place: string, expression: string) {
	const code = `local game = require("@lune/roblox").deserializePlace(require("@lune/fs").readFile(${JSON.stringify(place)}))`;
	const script = join(folderOf({ "ask.luau": `${code}\nprint(${expression})` }), "ask.luau");
	const { stdout, stderr } = await runProcess(findLune(), ["run", script]);
	return stdout.trim() || stderr;
}

test("reads the same scripts from XML, and from binary that is plain, LZ4 or zstd", async () => {
	const scripts = await scriptsOf(XML);
	assert.deepEqual(
		scripts.map(({ script, className, runContext, enabled, isPackage }) => [
			script,
			className,
			runContext,
			enabled,
			isPackage,
		]),
		[
			["ReplicatedStorage.Shared.Util", "ModuleScript", undefined, true, false],
			["ServerScriptService.Café", "Script", "Client", false, false],
			["ServerScriptService._Index.Knit", "ModuleScript", undefined, true, true],
		],
	);
	assert.deepEqual([scripts[1].source, scripts[0].ancestorClasses], [LEAK, ["ReplicatedStorage", "Folder"]]);
	const twins = [BINARY, plainFile(BINARY, await chunksOf(BINARY)), readFileSync(join(FIXTURES, "zstd.rbxl"))];
	for (const twin of twins) assert.deepEqual(await scriptsOf(twin), scripts);
});

test("finds nothing in the runtime's model but the names and sources that trace copies", async () => {
	assert.deepEqual((await openRobloxFile(RUNTIME_MODEL)).listProperties(), []);
});

test("knows which scripts in StarterGui outlive a respawn", async () => {
	const gui = (name: string, properties: string) => item("ScreenGui", name, properties, item("LocalScript", "Main"));
	const off = '<bool name="ResetOnSpawn">false</bool>';
	const items = [
		service("StarterGui", gui("Kept", off), gui("Reset", ""), item("Folder", "Nested", "", gui("Ignored", off))),
		service("ReplicatedStorage", gui("Template", off)),
	];
	for (const bytes of [Buffer.from(document(...items)), await binaryPlace(...items)]) {
		const survivors = (await scriptsOf(bytes)).filter(({ survivesRespawn }) => survivesRespawn);
		assert.deepEqual(
			survivors.map(({ script }) => script),
			["StarterGui.Kept.Main"],
		);
	}
});

test("reads XML however an editor or an old Studio saved it", async () => {
	const text = XML.toString();
	const variants = [
		Buffer.from(`\ufeff<?xml version="1.0"?>\n<!-- mine -->${text}`),
		Buffer.from(`\ufeff${text}`, "utf16le"),
		Buffer.from(text, "latin1"),
		Buffer.from(text.replace("é", "&#195;&#169;").replace("Rink", "\x01&#0;")),
		Buffer.from(text.replace("é", "&#xE9;").replace("<![CDATA[return 1]]>", "ret<![CDATA[urn]]>&#32;1")),
	];
	for (const variant of variants) assert.deepEqual(await scriptsOf(variant), await scriptsOf(XML));
});

test("copies every chunk that it need not change, byte for byte", async () => {
	const original = readFileSync(join(FIXTURES, "zstd.rbxl"));
	const file = await parseRobloxFile(original);
	assert.deepEqual(file.write({}), original);
	const instance = file.roots[2].children[0];
	const written = await chunksOf(file.write({ texts: [{ instance, property: "Source", value: Buffer.from("x") }] }));
	const changed = (await chunksOf(original)).filter(({ stored }, index) => !stored!.equals(written[index].stored!));
	assert.deepEqual(
		changed.map(({ label }) => label),
		["Script.Source"],
	);
});

test("copies every element that it need not change, and its additions read back in Rojo", async () => {
	const original = XML.toString().replace(
		"Rink</string>",
		'Rink</string><Future name="Next"><a b="&gt;"/>\r\n</Future>',
	);
	const written = await withAddition(Buffer.from(original));
	assert.equal(
		written.toString().replace(/<Item class="ModuleScript" referent="RBX[^]*?<\/Item>\n\n<\/Item>\n/, ""),
		original,
	);
	const [, added] = await scriptsOf(await resave(findRojos(ROOT)[0], written, "binary"));
	assert.deepEqual([added.script, added.source], ["ReplicatedStorage.New <&>", ADDED.source!.toString()]);

	const empty = await parseRobloxFile(Buffer.from(document('<Item class="Folder" referent="1"/>')));
	const filled = empty.write({ additions: [{ parent: empty.roots[0], instance: ADDED }] });
	assert.equal(outline((await parseRobloxFile(filled)).roots), "Folder(New <&>(Inner))");
});

test("keeps the header, the order of chunks and the order of the tree as the format wants them", async () => {
	const bare = await parseRobloxFile(await binaryPlace(service("Workspace")));
	const storage = { className: "ReplicatedStorage", name: "ReplicatedStorage", isService: true, children: [ADDED] };
	for (const written of [await withAddition(BINARY), bare.write({ additions: [{ instance: storage }] })]) {
		const chunks = await chunksOf(written);
		assert.match(chunks.map(({ name }) => name).join(" "), /^(META )?(INST )+(PROP )+PRNT END$/);
		assert.equal(new Set(chunks.map(({ label }) => label)).size, chunks.length);
		const { data } = chunks.at(-2)!;
		const count = data.readUInt32LE(1);
		const classes = chunks.filter(({ name }) => name === "INST");
		assert.deepEqual([written.readInt32LE(16), written.readInt32LE(20)], [classes.length, count]);
		const [children, parents] = [0, 1].map((half) =>
			decodeReferents(data.subarray(5 + half * 4 * count).subarray(0, 4 * count)),
		);
		assert.deepEqual(
			[...children].sort((a, b) => a - b),
			[...children.keys()],
		);
		parents.forEach((parent, index) => assert.ok(parent === -1 || children.indexOf(parent) > index));
		const marked = classes.find(({ label }) => label === "ReplicatedStorage")!.data;
		assert.deepEqual([marked[8 + "ReplicatedStorage".length], marked.at(-1)], [1, 1]);
		assert.match(await asXml(written), /New &lt;&amp;[^]*Inner/);
	}
});

test("extends a property of every documented type, keeping the values that were there", async () => {
	const xyz = (n: number) => `<X>${n}</X><Y>2</Y><Z>3</Z>`;
	const matrix = ["R00", "R01", "R02", "R10", "R11", "R12", "R20", "R21", "R22"].map(
		(cell) => `<${cell}>0.5</${cell}>`,
	);
	const values = (n: number): Record<string, string> => ({
		string: `text ${n}`,
		bool: `${n === 1}`,
		int: `${-n}`,
		int64: `${n}`,
		float: `${n}.5`,
		double: `${n}.25`,
		token: `${n}`,
		UDim: `<S>${n}</S><O>4</O>`,
		UDim2: `<XS>${n}</XS><XO>4</XO><YS>5</YS><YO>6</YO>`,
		Ray: `<origin>${xyz(n)}</origin><direction>${xyz(7)}</direction>`,
		Faces: `<faces>${n}</faces>`,
		Axes: `<axes>${n}</axes>`,
		Color3: `<R>${n}</R><G>0</G><B>1</B>`,
		Vector2: `<X>${n}</X><Y>2</Y>`,
		Vector3: xyz(n),
		Vector3int16: xyz(n),
		CoordinateFrame: xyz(n) + matrix.join(""),
		OptionalCoordinateFrame: n === 1 ? `<CFrame>${xyz(n)}${matrix.join("")}</CFrame>` : "",
		NumberSequence: `0 ${n} 0 1 1 0 `,
		ColorSequence: `0 ${n} 0 0 0 1 1 1 1 0 `,
		NumberRange: `${n} 9 `,
		Rect2D: `<min><X>${n}</X><Y>2</Y></min><max><X>3</X><Y>4</Y></max>`,
		PhysicalProperties: "<CustomPhysics>false</CustomPhysics>",
		Font: `<Family><url>font${n}</url></Family><Weight>700</Weight><Style>Italic</Style>`,
		Content: `<uri>image${n}</uri>`,
		SecurityCapabilities: `${n}`,
		Ref: "null",
	});
	const folder = (n: number) => {
		const properties = Object.entries(values(n)).map(([tag, value]) => `<${tag} name="A${tag}">${value}</${tag}>`);
		return item("Folder", `Old${n}`, properties.join(""));
	};
	const original = await binaryPlace(service("Workspace", folder(1), folder(2)), service("ReplicatedStorage"));
	const [before, after] = [await asXml(original), await asXml(await withAddition(original))];
	const workspaceOf = (xml: string) => xml.slice(0, xml.indexOf('<Item class="ReplicatedStorage"'));
	assert.equal(workspaceOf(after), workspaceOf(before));
	const inner = after.slice(after.indexOf(">Inner<"));
	assert.deepEqual(
		Object.keys(values(1)).filter((tag) => !inner.includes(`name="A${tag}"`)),
		[],
	);
});

test("gives new instances their own ids, and none of the tags, attributes or sandboxing of the old", async () => {
	const marks = `<BinaryString name="Tags">${btoa("Mine")}</BinaryString><bool name="DefinesCapabilities">true</bool>
		<int64 name="SourceAssetId">42</int64><UniqueId name="UniqueId">44b188dace632b4702e9c68d004815fc</UniqueId>`;
	const plain = await binaryPlace(service("Workspace", item("Folder", "Old", marks)), service("ReplicatedStorage"));
	const shared = await withProperty(plain, "Folder.Tags", 0x1c, Buffer.alloc(4), ["Mine"]);
	const written = await withAddition(shared);
	assert.deepEqual([...(await valuesOf(written, "Folder.Tags"))], [0, 0, 0, 0, 0, 0, 0, 1]);
	const simplified = (await parseRobloxFile(written)).simplify({ omit: new Set(), keepsAcoustics: true });
	assert.deepEqual(await valuesOf(simplified, "Folder.Tags"), Buffer.concat([string("Mine"), string("")]));

	const xml = await asXml(simplified);
	const saved = (name: string) =>
		[...xml.matchAll(new RegExp(`name="${name}">([^<]*)`, "g"))].map(([, value]) => value);
	assert.deepEqual(
		[saved("DefinesCapabilities"), saved("SourceAssetId")],
		[
			["true", "false"],
			["42", "-1"],
		],
	);
	const ids = await valuesOf(written, "Folder.UniqueId");
	const [old, fresh] = [0, 1].map((row) => ids.filter((_, at) => at % 2 === row));
	assert.deepEqual(old, await valuesOf(plain, "Folder.UniqueId"));
	assert.ok(fresh.some(Boolean) && Buffer.compare(old, fresh) !== 0);
});

test("extends a type from the future when its layout cannot matter, and otherwise refuses to guess", async () => {
	const extended = async (values: number[]) => [
		...(await valuesOf(
			await withAddition(await withProperty(BINARY, "Folder.Next", 0x7f, Buffer.from(values))),
			"Folder.Next",
		)),
	];
	assert.deepEqual(await extended([0, 0, 0, 0]), [0, 0, 0, 0, 0, 0]);
	assert.deepEqual(await extended([1, 1, 2, 2]), [1, 1, 1, 2, 2, 2]);
	assert.deepEqual(await extended([1, 2, 1, 2]), [1, 2, 1, 2, 1, 2]);
	await assert.rejects(extended([1, 2, 3, 4]), UnknownLayoutError);
	const grownBool = await withProperty(BINARY, "Folder.Next", 0x02, Buffer.from([1, 0, 7]));
	await assert.rejects(withAddition(grownBool), UnknownLayoutError);
});

test("gives Lune a copy that it loads, with the tags, physics and attributes of the original", async () => {
	const acoustic = readFileSync(join(FIXTURES, "acoustic.rbxlx"), "utf8");
	const attributes = Buffer.concat([u32(1), string("Laps"), Buffer.from([2]), string("three")]).toString("base64");
	const plain = acoustic.replace(
		"Rink</string>",
		`$&<BinaryString name="AttributesSerialize">${attributes}</BinaryString>`,
	);
	const xml = plain
		.replace("Rink</string>", '$&<SharedString name="Tags">key</SharedString><float name="Anchored">oops</float>')
		.replace("</roblox>", `<SharedStrings><SharedString md5="key">${btoa("Ice")}</SharedString></SharedStrings>$&`);
	let binary = await resave(findRojos(ROOT)[0], Buffer.from(plain), "binary");
	binary = await withProperty(binary, "Part.Tags", 0x1c, Buffer.alloc(4), ["Ice"]);
	binary = await withProperty(binary, "Part.Anchored", 0x01, string("oops"));

	const folder = folderOf({ "a.rbxlx": xml, "a.rbxl": binary });
	for (const name of ["a.rbxlx", "a.rbxl"]) {
		const { place, notes } = await playablePlace(join(folder, name), folder, { trace: false });
		assert.deepEqual(notes, ["The simulator cannot read Part.Anchored, and plays without."]);
		const asked = ["GetTags(rink)[1]", 'GetAttribute(rink, "Laps")', "CustomPhysicalProperties.FrictionWeight"];
		const expression = asked.map((member) => `rink.${member}`.replaceAll("rink", "game.Workspace.Rink")).join(", ");
		assert.equal(await askLune(place, expression), "Ice three 3");
	}
});

test("names the cause when a file cannot be read", async () => {
	const patched = (offset: number, value: number) =>
		Buffer.concat([BINARY.subarray(0, offset), u32(value), BINARY.subarray(offset + 4)]);
	const bomb = Buffer.concat([Buffer.from("PROP"), u32(1), u32(500 << 20), u32(0), Buffer.from([0])]);
	const chunks = await chunksOf(BINARY);
	const tree = chunks.at(-2)!;
	const count = tree.data.readUInt32LE(1);
	const children = tree.data.subarray(0, 5 + 4 * count);
	const circle = { ...tree, data: Buffer.concat([children, children.subarray(5)]) };
	const cases: Array<[string | Buffer, RegExp]> = [
		["", /is empty/],
		["version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", /Git LFS pointer/],
		["<html></html>", /neither a binary nor an XML/],
		[Buffer.from("\x1f\x8b\x08\0", "latin1"), /gzip/],
		[BINARY.subarray(0, 20), /truncated/],
		[BINARY.subarray(0, -30), /truncated/],
		[XML.subarray(0, -30), /truncated/],
		[Buffer.from(BINARY.toString("latin1").replaceAll("\r\n", "\n"), "latin1"), /treated the file as text/],
		[XML.toString().replace("</Properties>", "</Item>"), /closing tag on line 2/],
		[patched(40, 0xffffffff), /too large: a chunk expands to 4096 MB/],
		[patched(40, 9999), /does not decompress/],
		[Buffer.concat([BINARY.subarray(0, 32), ...Array(5).fill(bomb)]), /too large: it expands past/],
		[plainFile(BINARY, [...chunks.slice(0, -2), circle, chunks.at(-1)!]), /their own ancestors/],
		[document('<Item class="Folder">'.repeat(2000)), /nest more than 1000 deep/],
	];
	for (const [bytes, cause] of cases) await assert.rejects(parseRobloxFile(Buffer.from(bytes)), cause);

	const huge = join(folderOf({ "Huge.rbxl": BINARY }), "Huge.rbxl");
	truncateSync(huge, 501 << 20);
	await assert.rejects(openRobloxFile(huge), /too large: 501 MB/);
});

test("answers a mutated file with its scripts or with a cause, and what it writes of one reads back", async () => {
	let seed = 11;
	const below = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
	const mutations: Array<(bytes: Buffer, at: number) => Buffer> = [
		(bytes, at) => Buffer.from(bytes).fill(below(256), at, at + 1),
		(bytes, at) => Buffer.from(bytes).fill(below(2) * 255, at, Math.min(at + 4, bytes.length)),
		(bytes, at) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(40))]),
		(bytes, at) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(below(bytes.length))]),
	];
	const originals = [
		XML,
		BINARY,
		plainFile(BINARY, await chunksOf(BINARY)),
		readFileSync(join(FIXTURES, "zstd.rbxl")),
	];
	const outcomes = { read: 0, refused: 0 };
	for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 2000); round++) {
		const original = originals[round % originals.length];
		const mutant = mutations[below(mutations.length)](original, below(original.length));
		let [written, count] = [mutant, 0];
		try {
			const file = await parseRobloxFile(mutant);
			const scripts = listScripts(file, "");
			file.simplify({ omit: new Set(file.listProperties().slice(0, 1)), keepsAcoustics: false });
			const texts = scripts.map(({ instance }) => ({
				instance,
				property: "Source" as const,
				value: Buffer.from("x"),
			}));
			[written, count] = [
				file.write({ texts, additions: [{ parent: file.roots[0], instance: ADDED }] }),
				scripts.length,
			];
		} catch (error) {
			assert.ok(
				error instanceof BadFileError || error instanceof UnknownLayoutError,
				`round ${round}: ${(error as Error).stack}`,
			);
			outcomes.refused += 1;
			continue;
		}
		const sources = (await scriptsOf(written)).map((script) => script.source).sort();
		assert.deepEqual(sources, [ADDED.source!.toString(), ...Array(count).fill("x")], `round ${round}`);
		outcomes.read += 1;
	}
	assert.ok(outcomes.read > 200 && outcomes.refused > 200, JSON.stringify(outcomes));
});

test("plays a place with the properties that files save under other names", async () => {
	const frame = ["X", "Y", "Z", "R00", "R01", "R02", "R10", "R11", "R12", "R20", "R21", "R22"].map(
		(cell) => `<${cell}>${{ X: 7, R00: 1, R11: 1, R22: 1 }[cell] ?? 0}</${cell}>`,
	);
	const parts = [
		item("Humanoid", "Humanoid", '<float name="MaxHealth">500</float><float name="Health_XML">400</float>'),
		item("Decal", "Face", '<Content name="Texture"><url>rbxassetid://1</url></Content>'),
	];
	const pivot = `<OptionalCoordinateFrame name="WorldPivotData"><CFrame>${frame.join("")}</CFrame></OptionalCoordinateFrame>`;
	const asks = "local boss = workspace.Boss\nerror(`{boss:GetPivot().X} {boss.Humanoid.Health} {boss.Face.Texture}`)";
	const place = await binaryPlace(
		service("Workspace", item("Model", "Boss", pivot, ...parts)),
		service("ServerScriptService", item("Script", "Main", source(asks))),
	);
	const { errors } = await playGame(join(folderOf({ "Game.rbxl": place }), "Game.rbxl"), {
		signals: "deferred",
		destroy: "enabled",
	});
	assert.match(JSON.stringify(errors), /: 7 400 rbxassetid:\/\/1/);
});
