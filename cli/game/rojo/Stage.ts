// Rojo refuses a whole project for one path that is missing, one script in a legacy encoding, or one property from a
// newer Studio. It is then given a mended copy. The user's files are never changed.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser/lib/esm/main.js";
import { decodeText, withLineFeeds } from "../../decodeText";
import { causeOf } from "../causeOf";
import { openRobloxFile } from "../container/openRobloxFile";
import { isModelFile } from "../fileKinds";
import type { Problem } from "../Game";
import { readableCopy, type Reader } from "../readableCopy";
import { formatProject, nodesOf, pathOf } from "./projectFile";
import type { ProjectFiles } from "./ProjectFiles";

const TEXT_FILE = /\.(luau?|jsonc?|txt|csv|toml|ya?ml)$/i;
const DESCRIBES_INSTANCES = /\.(project|model|meta)\.jsonc?$/i;
/** How Rojo names a property that it does not know, or whose value it does not. */
const BAD_PROPERTY = /(?:Unknown|for) property (\w+)\.(\w+)/;
const BAD_MODEL = /\.rbxmx?\b|mismatch|unsupported/i;

async function mendedBytes(file: string): Promise<Buffer | string> {
	if (isModelFile(file)) return (await openRobloxFile(file)).simplify({ omit: new Set(), keepsAcoustics: true });
	const bytes = readFileSync(file);
	return TEXT_FILE.test(file) ? withLineFeeds(decodeText(bytes).text) : bytes;
}

/** Takes a property off each instance of a class in a JSON tree, and off those whose class it does not give. */
function removeProperty(json: unknown, className: string, property: string): boolean {
	if (typeof json !== "object" || json === null) return false;
	const node = json as Record<string, Record<string, unknown> | undefined>;
	const own: unknown = node.$className ?? node.className ?? node.ClassName ?? className;
	const properties = node.$properties ?? node.properties ?? node.Properties;
	const isHere = own === className && properties?.[property] !== undefined && delete properties[property];
	return (
		Object.values(node)
			.map((child) => removeProperty(child, className, property))
			.includes(true) || isHere
	);
}

export class Stage {
	/** Files that were left out, since nothing can read them. */
	readonly problems: Problem[];
	/** Properties that were left out, as `Class.Property`. */
	readonly omitted = new Set<string>();
	/** The user's file, for each in the copy. */
	private readonly originals = new Map<string, string>();
	private readonly triedModels = new Set<string>();

	private constructor(
		private readonly reached: ProjectFiles,
		private readonly folder: string,
	) {
		this.problems = [...reached.problems];
	}

	static async of(reached: ProjectFiles, folder: string): Promise<Stage> {
		const stage = new Stage(reached, folder);
		// An empty folder stands for a missing one, so that the project's own children of it keep their places.
		const missingFolders = [...reached.missing].filter((path) => !TEXT_FILE.test(path) && !isModelFile(path));
		for (const path of [...reached.folders, ...missingFolders]) mkdirSync(stage.copyOf(path), { recursive: true });
		for (const file of reached.files) {
			try {
				stage.write(file, await mendedBytes(file));
			} catch (error) {
				stage.problems.push({ file, reason: causeOf(error, file) });
			}
		}
		stage.writeProjects();
		return stage;
	}

	originalOf(copy: string): string {
		return this.originals.get(copy) ?? copy;
	}

	/** Takes out what Rojo complained of. Tells whether that changed anything, so that it is worth asking again. */
	async mend(complaint: string, rojo: Reader): Promise<boolean> {
		const copies = [...this.originals.keys()];
		const [, className, property] = BAD_PROPERTY.exec(complaint) ?? [];
		if (property !== undefined) {
			const described = copies.filter((copy) => DESCRIBES_INSTANCES.test(copy));
			// A property that is unknown is so everywhere. A value may be wrong in one file only.
			const named = complaint.includes("Unknown") ? [] : described.filter((copy) => complaint.includes(copy));
			return (named.length > 0 ? named : described)
				.map((copy) => this.omit(copy, className, property, complaint))
				.includes(true);
		}
		if (!BAD_MODEL.test(complaint)) return false;
		const models = copies.filter((copy) => isModelFile(copy) && !this.triedModels.has(copy));
		const named = models.filter((copy) => complaint.includes(copy));
		for (const copy of named.length > 0 ? named : models) await this.mendModel(copy, rojo);
		return models.length > 0;
	}

	private omit(copy: string, className: string, property: string, complaint: string): boolean {
		// A meta file seldom gives its class, so only the one at fault is known to mean this property.
		if (/\.meta\./i.test(copy) && !complaint.includes(copy)) return false;
		const json: unknown = parse(readFileSync(copy, "utf8"), [], { allowTrailingComma: true });
		if (!removeProperty(json, className, property)) return false;
		writeFileSync(copy, JSON.stringify(json));
		this.omitted.add(`${className}.${property}`);
		return true;
	}

	private async mendModel(copy: string, rojo: Reader): Promise<void> {
		this.triedModels.add(copy);
		try {
			const { bytes, omitted } = await readableCopy(await openRobloxFile(copy), rojo);
			writeFileSync(copy, bytes);
			for (const property of omitted) this.omitted.add(property);
		} catch (error) {
			rmSync(copy);
			this.problems.push({ file: this.originalOf(copy), reason: `Rojo cannot read it (${causeOf(error)})` });
			this.writeProjects();
		}
	}

	private writeProjects(): void {
		const absent = new Set([...this.reached.missing, ...this.problems.map(({ file }) => file)]);
		for (const [file, original] of this.reached.projects) {
			const project = this.reached.relocated(file);
			const written = nodesOf(original.tree).map(pathOf);
			nodesOf(project.tree).forEach((node, index): void => {
				const path = written[index];
				if (path !== undefined && absent.has(resolve(dirname(file), path)))
					node.$path = { optional: pathOf(node)! };
			});
			this.write(file, formatProject(project));
		}
	}

	private copyOf(original: string): string {
		return join(this.folder, this.reached.placeOf(original));
	}

	private write(original: string, contents: Buffer | string): void {
		const copy = this.copyOf(original);
		mkdirSync(dirname(copy), { recursive: true });
		writeFileSync(copy, contents);
		this.originals.set(copy, original);
	}
}
