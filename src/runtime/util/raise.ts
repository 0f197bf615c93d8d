const RUNTIME_PREFIX = `${debug.info(1, "s")[0].match("^(.*)%.util%.raise$")[0]}.`;

function isRuntimeScript(source: string): boolean {
	return `${source}.`.sub(1, RUNTIME_PREFIX.size()) === RUNTIME_PREFIX;
}

/** Throws an error blamed on the nearest line outside the runtime, however deep inside it this is called. */
export function raise(message: string): never {
	for (let level = 2; ; level++) {
		const [source, line] = debug.info(level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) error(message, 0);
		if (line > 0 && !isRuntimeScript(source)) error(message, level);
	}
}
