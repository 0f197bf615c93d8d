import { copyFileSync, mkdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { PLUGIN_MODEL } from "../paths";
import { UserError } from "../runCommand";

/** Copies the plugin into a folder, replacing an earlier release, and returns the file's path. */
export function copyPlugin(folder: string): string {
	const target = resolve(folder, basename(PLUGIN_MODEL));
	try {
		mkdirSync(folder, { recursive: true });
		copyFileSync(PLUGIN_MODEL, target);
	} catch (error) {
		throw new UserError(`install: cannot write ${target}: ${(error as Error).message}`);
	}
	return target;
}
