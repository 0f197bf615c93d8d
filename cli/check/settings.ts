import { dirname, isAbsolute } from "node:path";
import picomatch from "picomatch";
import { type Config, type FailOn, findConfig, readConfig } from "../config/readConfig";
import { didYouMean } from "../didYouMean";
import { isWithin, portablePath } from "../isWithin";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import type { ProjectOptions, Rule } from "./analyzeScripts";
import type { Finding, Origin } from "./report";

/** What the command line says. It wins over the configuration. */
export interface Choices {
	paths: string[];
	config?: string;
	enable?: string[];
	disable?: string[];
	exclude?: string[];
	failOn?: FailOn;
	baseline?: string;
}

export interface Settings {
	configFile?: string;
	analysis: ProjectOptions;
	rules: Rule[];
	rulesRun: string[];
	severities: Record<string, Finding["severity"] | undefined>;
	isExcluded: (origin: Origin) => boolean;
	failOn: FailOn;
	baseline?: string;
}

function ruleSwitches(
	{ enable = [], disable = [] }: Choices,
	config: Config,
	known: string[],
): Record<string, boolean> {
	const [on, off] = [enable, disable].map((lists) => lists.flatMap((list) => list.split(",")).map((id) => id.trim()));
	const unknown = [...on, ...off].find((id) => !known.includes(id));
	if (unknown !== undefined) {
		throw new UserError(
			`There is no rule "${printable(unknown)}".${didYouMean(unknown, known)} The rules are ${known.join(", ")}.`,
		);
	}
	const disputed = on.find((id) => off.includes(id));
	if (disputed !== undefined) throw new UserError(`The rule "${disputed}" is both enabled and disabled.`);
	return Object.fromEntries([
		...Object.entries(config.rules).map(([id, setting]) => [id, setting !== "off"]),
		...[...on, ...off].map((id) => [id, on.includes(id)]),
	]);
}

/** As in .gitignore: a folder takes its contents along, and a glob with no slash matches at any depth. */
function excluder(globs: string[], folder: string): (origin: Origin) => boolean {
	const patterns = globs.flatMap((written) => {
		const glob = (isAbsolute(written) && isWithin(folder, written) ? `./${portablePath(folder, written)}` : written)
			.replaceAll("\\", "/")
			.replace(/\/+$/, "");
		const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
		return [anchored, `${anchored}/**`];
	});
	const matches = picomatch(patterns, { dot: true, nonegate: true });
	return ({ file, script }) => {
		const [path, inside] = [portablePath(folder, file), script?.replaceAll(".", "/")];
		// A script inside a place is matched as if the place were a folder, and by its own path too.
		return [path, ...(inside ? [`${path}/${inside}`, inside] : [])].some((name) => name !== "" && matches(name));
	};
}

export function resolveSettings(choices: Choices, rules: Rule[]): Settings {
	const ruleIds = rules.map(({ id }) => id);
	const config = readConfig(choices.config ?? findConfig(choices.paths[0]) ?? findConfig("."), ruleIds);
	if (choices.exclude?.includes("")) throw new UserError('--exclude takes a glob, not "".');
	const switches = ruleSwitches(choices, config, ruleIds);
	const excluders = [
		excluder(config.exclude, dirname(config.file ?? ".")),
		// Whoever names a game's folder writes globs from there as often as from where they stand.
		...(choices.exclude ? [".", ...choices.paths].map((folder) => excluder(choices.exclude!, folder)) : []),
	];
	const { cleanupFunctions, subscribeFunctions } = config;
	return {
		configFile: config.file,
		analysis: { rules: switches, cleanupFunctions, subscribeFunctions },
		rules,
		rulesRun: rules.filter(({ id, enabledByDefault }) => switches[id] ?? enabledByDefault).map(({ id }) => id),
		severities: Object.fromEntries(
			Object.entries(config.rules).flatMap(([id, level]) =>
				level === "hint" || level === "warning" ? [[id, level]] : [],
			),
		),
		isExcluded: (origin) => excluders.some((isExcluded) => isExcluded(origin)),
		failOn: choices.failOn ?? config.failOn ?? "hint",
		baseline: choices.baseline ?? config.baseline,
	};
}
