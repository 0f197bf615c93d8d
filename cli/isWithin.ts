import { isAbsolute, relative, sep } from "node:path";

/** Whether a path is a folder itself or lies below it. */
export function isWithin(folder: string, path: string): boolean {
	const way = relative(folder, path);
	return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The way from a folder to a path, with the separators that stored files and globs use on every system. */
export function portablePath(folder: string, path: string): string {
	return relative(folder, path).replaceAll(sep, "/");
}
