import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";

/** Every file at or below the given paths, relative to the project's root, with forward slashes, sorted. */
export function listFiles(...paths: string[]): string[] {
	return paths
		.flatMap((path): string[] => {
			const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
			if (stats === undefined) return [];
			if (!stats.isDirectory()) return [path];
			return listFiles(...readdirSync(join(ROOT, path)).map((name) => `${path}/${name}`));
		})
		.sort();
}
