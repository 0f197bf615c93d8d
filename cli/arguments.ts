import { parseArgs, type ParseArgsConfig } from "node:util";
import { didYouMean } from "./didYouMean";
import { printable } from "./printable";
import { UserError } from "./runCommand";

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** Node's own messages are written for programmers, so each mistake is caught here first. */
function refuseMistakes(args: string[], options: Options): void {
	for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
		if (token.kind !== "option") continue;
		const { name, rawName, value, inlineValue, index } = token;
		if (!Object.hasOwn(options, name)) {
			// `-format` is read as a run of short options.
			const typed = printable(args[index].split("=")[0]);
			const known = Object.keys(options).map((option) => `--${option}`);
			const advice = didYouMean(typed.replace(/^-+/, "--"), known) || " Use --help to list them.";
			throw new UserError(`There is no option "${typed}".${advice}`);
		}
		if (options[name].type === "boolean") {
			if (value !== undefined) throw new UserError(`${rawName} takes no value, but got "${printable(value)}".`);
		} else if (value === undefined) {
			throw new UserError(`${rawName} needs a value.`);
		} else if (!inlineValue && /^-./.test(value)) {
			const shown = printable(value);
			throw new UserError(`${rawName} needs a value. If "${shown}" is that value, write --${name}=${shown}.`);
		}
	}
}

/** Node's `parseArgs`, with messages that name the mistake. */
export function parseArguments<const T extends Options>(args: string[], options: T): Parsed<T> {
	refuseMistakes(args, options);
	return parseArgs({ args, options, allowPositionals: true });
}

/** The value of an option that takes one of a few words. */
export function oneOf<const T extends string>(option: string, value: string, choices: readonly T[]): T {
	const choice = choices.find((candidate) => candidate === value);
	if (choice !== undefined) return choice;
	const listed = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
	throw new UserError(`--${option} takes ${listed}, not "${printable(value)}".`);
}
