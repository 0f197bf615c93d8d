import { isRuntimeScript } from "./isRuntimeScript";

/** Throws an error blamed on the nearest line outside the runtime, however deep inside it this is called. */
export function raise(message: string): never {
	for (let level = 2; ; level++) {
		const [source, line] = debug.info(level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) error(message, 0);
		if (line > 0 && !isRuntimeScript(source)) error(message, level);
	}
}
