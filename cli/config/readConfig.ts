import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import { didYouMean } from "../didYouMean";
import { printable } from "../printable";
import { readUserText } from "../readUserText";
import { UserError } from "../runCommand";
import { writtenLike } from "../sources/Sources";
import { type KeyPath, lineOfKey } from "./lineOfKey";

export const FAIL_ON = ["hint", "warning", "never"] as const;
const RULE_SETTINGS = ["off", "on", "hint", "warning"] as const;

export type FailOn = (typeof FAIL_ON)[number];
export type RuleSetting = (typeof RULE_SETTINGS)[number];

export interface Config {
	file?: string;
	/** Globs that start at the file's folder. */
	exclude: string[];
	failOn?: FailOn;
	baseline?: string;
	rules: Record<string, RuleSetting>;
	cleanupFunctions: string[];
	subscribeFunctions: string[];
}

export const CONFIG_NAME = "cache-inspector.toml";
const VERSION = 1;
const MAX_BYTES = 64 * 1024;

class Mistake extends Error {
	constructor(
		readonly path: KeyPath,
		message: string,
	) {
		super(message);
	}
}

function refuse(path: KeyPath, wanted: string, value: unknown, advice = ""): never {
	const name = path.filter((key) => typeof key === "string").join(".");
	throw new Mistake(path, `${name} takes ${wanted}, not ${JSON.stringify(value)}.${advice}`);
}

function tableAt(path: KeyPath, value: unknown, noun: string, keys: string[]): Record<string, unknown> {
	if (value === undefined) return {};
	if (typeof value !== "object" || value === null || Array.isArray(value))
		refuse(path, `a table, written [${path.join(".")}]`, value);
	const unknown = Object.keys(value).find((key) => !keys.includes(key));
	if (unknown === undefined) return value as Record<string, unknown>;
	const isMisplaced = path.length > 0 && SETTINGS.includes(unknown);
	const advice = isMisplaced ? ` Move it above the first [table].` : didYouMean(unknown, keys);
	throw new Mistake(
		[...path, unknown],
		`there is no ${noun} "${unknown}".${advice || ` There are ${keys.join(", ")}.`}`,
	);
}

function choiceAt<T extends string>(path: KeyPath, value: unknown, choices: readonly T[]): T {
	if (choices.includes(value as T)) return value as T;
	refuse(
		path,
		`one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
		value,
		didYouMean(String(value), choices),
	);
}

function listAt(path: KeyPath, value: unknown, pattern: RegExp, wanted: string): string[] {
	if (value === undefined) return [];
	if (!Array.isArray(value)) refuse(path, `a list of ${wanted}, in square brackets`, value);
	return value.map((item: unknown, index) =>
		typeof item === "string" && pattern.test(item) ? item : refuse([...path, index], wanted, item),
	);
}

const SETTINGS = ["version", "exclude", "fail-on", "baseline", "rules", "functions"];

function interpret(file: string, document: Record<string, unknown>, ruleIds: string[]): Config {
	const { version = VERSION } = document;
	if (typeof version !== "number") refuse(["version"], "a number", version);
	if (version !== VERSION) refuse(["version"], `${VERSION} in this release`, version, " Update Cache Inspector.");
	const { exclude, "fail-on": failOn, baseline, rules, functions } = tableAt([], document, "setting", SETTINGS);
	if (baseline !== undefined && (typeof baseline !== "string" || baseline === ""))
		refuse(["baseline"], "a file's path", baseline);
	const taught = tableAt(["functions"], functions, "kind of function", ["cleanup", "subscribe"]);
	const namesOf = (kind: string): string[] =>
		listAt(
			["functions", kind],
			taught[kind],
			/^[A-Za-z_]\w*([.:][A-Za-z_]\w*)?$/,
			'names such as "release" or "Store.listen"',
		);
	const settings = Object.entries(tableAt(["rules"], rules, "rule", ruleIds)).map(
		([id, value]): [string, RuleSetting] => [
			id,
			typeof value === "boolean" ? (value ? "on" : "off") : choiceAt(["rules", id], value, RULE_SETTINGS),
		],
	);
	return {
		file,
		exclude: listAt(["exclude"], exclude, /^[^\p{Cc}]+$/u, 'globs such as "src/vendor/**"'),
		failOn: failOn === undefined ? undefined : choiceAt(["fail-on"], failOn, FAIL_ON),
		baseline: baseline === undefined ? undefined : writtenLike(file, resolve(dirname(file), baseline)),
		rules: Object.fromEntries(settings),
		cleanupFunctions: namesOf("cleanup"),
		subscribeFunctions: namesOf("subscribe"),
	};
}

/** The nearest configuration at or above a path, within its repository. */
export function findConfig(path: string): string | undefined {
	for (let folder = resolve(path); ; folder = dirname(folder)) {
		if (existsSync(join(folder, CONFIG_NAME))) return writtenLike(path, join(folder, CONFIG_NAME));
		if (dirname(folder) === folder || existsSync(join(folder, ".git"))) return undefined;
	}
}

/** Throws a UserError that names the line of the first mistake. */
export function readConfig(file: string | undefined, ruleIds: string[]): Config {
	if (file === undefined) return { exclude: [], rules: {}, cleanupFunctions: [], subscribeFunctions: [] };
	const text = readUserText(file, MAX_BYTES);
	try {
		return interpret(file, parse(text), ruleIds);
	} catch (error) {
		if (!(error instanceof Mistake || error instanceof TomlError)) throw error;
		const line = error instanceof Mistake ? lineOfKey(text, error.path) : error.line;
		throw new UserError(printable(`${file}:${line}: ${error.message.split("\n")[0]}`));
	}
}
