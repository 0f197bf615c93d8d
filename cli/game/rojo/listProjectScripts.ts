import { dirname, relative, sep } from "node:path";
import { decodeText, withLineFeeds } from "../../decodeText";
import { isModelFile, isPackageFolder, isProjectFile } from "../fileKinds";
import { type ListedScript, listScripts } from "../listScripts";
import type { BuiltProject } from "./buildProject";

/** What Rojo makes instances from, other than a script's own text. A sync rule may give that any extension. */
const DATA_FILE = /\.(jsonc?|toml|ya?ml|csv|rbxmx?)$/i;
const META_FILE = /\.meta\.jsonc?$/i;

/** UTF-16 without a byte-order mark is valid UTF-8 too, so Rojo passes it on. */
function asUtf16(bytes: Buffer): string | undefined {
	try {
		return withLineFeeds(decodeText(bytes).text);
	} catch {
		return undefined;
	}
}

/** The scripts of a built project, each with the file that the user edits. */
export function listProjectScripts({ contents, filesOf }: BuiltProject, project: string): ListedScript[] {
	const listed = listScripts(contents, project);
	for (const { instance, ancestors, script } of listed) {
		const own = filesOf.get(instance)?.find((path) => !DATA_FILE.test(path));
		const nearestFirst = [instance, ...[...ancestors].reverse()].flatMap((holder) => filesOf.get(holder) ?? []);
		const holds = (path: string): boolean => isModelFile(path) || (DATA_FILE.test(path) && !META_FILE.test(path));
		const holders = nearestFirst.filter(holds);
		script.file = own ?? holders.find((path) => !isProjectFile(path)) ?? holders.at(0) ?? project;
		script.hasOwnFile = own !== undefined;
		if (own !== undefined && script.source.includes("\0"))
			script.source = asUtf16(contents.source(instance)) ?? script.source;
		script.isPackage ||= relative(dirname(project), script.file).split(sep).some(isPackageFolder);
	}
	return listed;
}
