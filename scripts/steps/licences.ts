// The licence notices that must travel with other people's code in the plugin, the runtime and the bundled command.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";
import { ROOT } from "../../cli/paths";

interface Notice {
	title: string;
	text: string;
}

interface Manifest {
	name: string;
	version: string;
	license?: string;
	author?: string | { name: string };
}

const NOTICE_FILE = /^(licen[cs]e|copying|notice)\b/i;
const PACKAGE_FOLDER = /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+/;
/** Where the standard text of a licence can be read, for packages that name theirs and do not include it. */
const STANDARD_TEXTS: Record<string, { file: string; start: string } | undefined> = {
	MIT: { file: "LICENSE", start: "Permission is hereby granted" },
	"Apache-2.0": { file: "node_modules/typescript/LICENSE.txt", start: "Apache License" },
	ISC: { file: "node_modules/signal-exit/LICENSE.txt", start: "Permission to use" },
};
/** What a package's own manifest does not say. */
const CORRECTIONS: Record<string, Partial<Manifest>> = {
	"@rbxts/roact": { license: "Apache-2.0", author: "Roblox Corporation, Jonathan Holmes and other contributors" },
};

function read(path: string): string {
	return readFileSync(resolve(ROOT, path), "utf8").replace(/\r\n?/g, "\n").trim();
}

function standardText(name: string, license: string | undefined, holder: string | undefined): string {
	const standard = STANDARD_TEXTS[license ?? ""];
	if (!standard || !holder) {
		throw new Error(`${name} has no licence file. Give its licence and author in scripts/steps/licences.ts.`);
	}
	const text = read(standard.file);
	return `Copyright (c) ${holder}\n\n${text.slice(text.indexOf(standard.start))}`;
}

function noticeOf(folder: string): Notice {
	const stated = JSON.parse(read(join(folder, "package.json"))) as Manifest;
	const { name, version, license, author } = { ...stated, ...CORRECTIONS[stated.name] };
	const texts = readdirSync(resolve(ROOT, folder), { withFileTypes: true })
		.filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
		.map((entry) => read(join(folder, entry.name)));
	const holder = typeof author === "object" ? author.name : author;
	return { title: `${name} ${version}`, text: texts.join("\n\n") || standardText(name, license, holder) };
}

/** Ours, then one for each package that any of `paths` lies in. */
function noticesFor(paths: string[]): Notice[] {
	const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
	return [{ title: "Cache Inspector", text: read("LICENSE") }, ...[...folders].sort().map(noticeOf)];
}

function format(notices: Notice[]): string {
	return notices.map(({ title, text }) => `${title}\n${"-".repeat(title.length)}\n\n${text}\n`).join("\n\n");
}

/** Every `$path` of a Rojo project. */
export function pathsInProject(project: string): string[] {
	const paths: string[] = [];
	JSON.parse(read(project), (key: string, value: unknown): unknown => {
		if (key === "$path") paths.push(value as string);
		return value;
	});
	return paths;
}

/** Writes a ModuleScript with the notices for a model that holds `paths`, and the two modules that roblox-ts adds. */
export function writeModelNotices(file: string, paths: string[]): void {
	const promise = {
		title: "roblox-lua-promise, as roblox-ts includes it",
		text: standardText("Promise", "MIT", "2019 Eryn L. K."),
	};
	const text = format([...noticesFor([...paths, "node_modules/roblox-ts/include"]), promise]);
	let level = "";
	while (text.includes(`]${level}]`)) level += "=";
	writeFileSync(resolve(ROOT, file), `--!nolint\n--!nocheck\n--[${level}[\n${text}]${level}]\nreturn {}\n`);
}

/** Writes a text file with the notices for `paths`, which are shipped as they are. */
export function writeNotices(file: string, paths: string[]): void {
	writeFileSync(resolve(ROOT, file), format(noticesFor(paths)));
}

/** Appends to a bundle the notices of all that went into it. Build it with `metafile: true`. */
export function appendBundleNotices(bundle: string, metafile: Metafile): void {
	const text = format(noticesFor(Object.keys(metafile.inputs)));
	appendFileSync(resolve(ROOT, bundle), `\n/*!\n${text.replaceAll("*/", "* /")}*/\n`);
}
