export const FIXTURES = "tests/analysis/fixtures";

/** Every Luau file at or below a folder, sorted. */
export function luauFilesIn(folder: string, found = new Array<string>()) {
	for (const name of host.fs.readDir(folder).sort()) {
		const path = `${folder}/${name}`;
		if (name.find("%.luau?$")[0] !== undefined) found.push(path);
		else if (host.fs.isDir(path)) luauFilesIn(path, found);
	}
	return found;
}
