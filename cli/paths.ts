import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageRoot(folder: string): string {
	return existsSync(join(folder, "package.json")) ? folder : findPackageRoot(dirname(folder));
}

/** The checkout, or the installed package. */
export const ROOT: string = findPackageRoot(dirname(fileURLToPath(import.meta.url)));
export const PLUGIN_MODEL: string = join(ROOT, "dist", "CacheInspector.rbxm");
export const RUNTIME_MODEL: string = join(ROOT, "dist", "CacheInspectorRuntime.rbxm");
