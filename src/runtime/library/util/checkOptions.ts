import { check, refuse } from "./check";
import { describeValue } from "./describeValue";
import { raise } from "./raise";
import type { Rule } from "./rules";

/** A rule for every option. */
export type OptionRules<Options> = { readonly [Name in keyof Options]-?: Rule };

function listNames(rules: ReadonlyMap<unknown, Rule>): string {
	const names = new Array<string>();
	for (const [name] of rules) names.push(name as string);
	return names.sort().join(", ");
}

/**
 * Checks every option that was given, refuses unknown ones, and returns the options or an empty table. Call it before
 * applying any of them. Follow it with `check` for an option that is required.
 */
export function checkOptions<Options extends object>(
	call: string,
	options: Options | undefined,
	rules: OptionRules<Options>,
): Partial<Options> {
	if (options === undefined) return {};
	if (!typeIs(options, "table")) refuse(call, "options", "a table", options);
	if (rawequal(rawget(options, "__index"), options)) raise(`${call}: call it with a dot, not a colon`);

	const ruleOf = rules as unknown as ReadonlyMap<unknown, Rule>;
	for (const [name, value] of pairs(options as unknown as Map<unknown, unknown>)) {
		const rule = ruleOf.get(name);
		if (!rule) raise(`${call}: there is no option ${describeValue(name)}; the options are ${listNames(ruleOf)}`);
		check(call, name as string, value, rule);
	}
	return options;
}
