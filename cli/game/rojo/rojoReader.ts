// Rojo as a reader of single files.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseRobloxFile } from "../container/openRobloxFile";
import type { FileFormat } from "../container/RobloxFile";
import type { Reader } from "../readableCopy";
import { withScratchFolder } from "../scratchFolder";
import { type Rojo, RojoError, runRojo } from "./runRojo";

/** Has Rojo read a place or model and write it again. It keeps only the property types that it knows. */
export async function resave(rojo: Rojo, bytes: Buffer, format: FileFormat): Promise<Buffer> {
	const contents = await parseRobloxFile(bytes);
	return withScratchFolder(async (folder) => {
		const input = contents.format === "xml" ? "input.rbxmx" : "input.rbxm";
		// Written as a place, it is the root's children: the same thing as a model of them.
		const [project, output] = [
			join(folder, "x.project.json"),
			join(folder, format === "xml" ? "x.rbxlx" : "x.rbxl"),
		];
		writeFileSync(join(folder, input), contents.underOneRoot());
		writeFileSync(project, JSON.stringify({ name: "Game", tree: { $path: input } }));
		await runRojo(rojo, ["build", project, "-o", output]);
		return readFileSync(output);
	});
}

export function rojoReader(rojo: Rojo, format: FileFormat): Reader {
	const refusal = (bytes: Buffer): Promise<string | undefined> =>
		resave(rojo, bytes, format).then(
			() => undefined,
			(error: unknown): string => {
				if (error instanceof RojoError) return error.message;
				throw error;
			},
		);
	return { keepsAcoustics: true, refusal };
}
