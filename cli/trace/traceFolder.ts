import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { decodeText, withLineFeeds } from "../decodeText";
import { causeOf } from "../game/causeOf";
import { openRobloxFile } from "../game/container/openRobloxFile";
import { isModelFile, isPlaceFile, isScriptFile } from "../game/fileKinds";
import { INSPECTOR_FOLDERS } from "../game/listScripts";
import { formatProject, nodesOf, pathOf } from "../game/rojo/projectFile";
import type { ProjectFiles } from "../game/rojo/ProjectFiles";
import { isWithin } from "../isWithin";
import { RUNTIME_MODEL } from "../paths";
import { UserError } from "../runCommand";
import { holdsCode, planCopy } from "./planCopy";
import { RUNTIME_FILE } from "./runtimeChanges";
import { addRuntime, type Survey, surveyProjects } from "./surveyProjects";
import { traceContents } from "./traceContents";
import { type ScriptToTrace, STARTS_TOO_EARLY, traceScripts } from "./traceSources";
import { emptySummary, type TraceSummary } from "./TraceSummary";

function isRuntimeFolder(folder: string): boolean {
	const has = (...parts: string[]): boolean => existsSync(join(folder, ...parts));
	return has("protocol", "version.luau") && INSPECTOR_FOLDERS.some((name) => has(name));
}

/** A binary model is compressed, so only an XML one can be ruled out without opening it. */
function mayHoldScripts(file: string, bytes: Buffer): boolean {
	if (!isModelFile(file) && !isPlaceFile(file)) return false;
	return !/x$/i.test(file) || /class=["'](Local|Module)?Script/.test(bytes.toString("latin1").replaceAll("\0", ""));
}

class FolderTracer {
	readonly summary = emptySummary();
	private readonly scripts: Array<ScriptToTrace & { file: string; isLegacy: boolean }> = [];
	private readonly madeFolders = new Set<string>();
	private readonly runtimes: string[];

	constructor(
		private readonly input: string,
		private readonly output: string,
		private readonly plan: ProjectFiles,
		private readonly survey: Survey,
	) {
		this.runtimes = [...plan.folders].filter(isRuntimeFolder);
		this.summary.notes.push(...survey.notes);
		this.summary.failed.push(...plan.problems.map(({ file, reason }) => ({ file: this.spell(file), reason })));
	}

	async copyGame(): Promise<void> {
		const dropped = this.droppedRuntimes();
		const isKept = (path: string): boolean => !dropped.some((runtime) => isWithin(runtime, path));
		mkdirSync(this.output, { recursive: true });
		for (const folder of [...this.plan.folders].filter(isKept)) this.makeFolder(this.plan.placeOf(folder));
		for (const file of [...this.plan.files].filter(isKept)) await this.copyFile(file);

		(await traceScripts(this.scripts)).forEach(({ source, skipped }, index): void => {
			const { file, source: original, isLegacy } = this.scripts[index];
			if (skipped !== undefined) this.skip(file, skipped);
			if (source === original) return;
			this.write(file, source);
			this.summary.traced += 1;
			if (isLegacy) this.summary.notes.push(`Not UTF-8, so read as Windows-1252: ${this.spell(file)}`);
		});
		this.write(join(this.plan.base, RUNTIME_FILE), readFileSync(RUNTIME_MODEL));
	}

	/** Gives the names of those that have the runtime. */
	copyProjects(): string[] {
		return [...this.plan.projects].flatMap(([file, original]): string[] => {
			const project = this.plan.relocated(file);
			const isGame = dirname(file) === this.plan.base && project.tree.$className === "DataModel";
			if (isGame && !this.survey.keepRuntime.has(file)) addRuntime(project);
			const isSame = formatProject(project) === formatProject(original);
			this.write(file, isSame ? readFileSync(file) : formatProject(project));
			return isGame ? [basename(file)] : [];
		});
	}

	/** One that a project names is replaced there. One that lies in a folder would stand beside ours, so it is left out. */
	private droppedRuntimes(): string[] {
		const named = [...this.plan.projects].flatMap(([file, { tree }]) =>
			nodesOf(tree).map((node) => resolve(dirname(file), pathOf(node) ?? ".")),
		);
		return this.survey.replaced.filter((path) => !named.includes(path));
	}

	private async copyFile(file: string): Promise<void> {
		let bytes: Buffer;
		try {
			bytes = readFileSync(file);
			this.write(file, bytes);
		} catch (error) {
			this.summary.failed.push({ file: this.spell(file), reason: causeOf(error) });
			return;
		}
		if (this.runtimes.some((runtime) => isWithin(runtime, file))) return;
		const startsEarly =
			this.survey.early.has(file) || this.plan.placeOf(file).split(sep).includes("ReplicatedFirst");
		if (mayHoldScripts(file, bytes)) return startsEarly ? this.skip(file, STARTS_TOO_EARLY) : this.traceModel(file);
		if (!isScriptFile(file)) return;
		try {
			const { text, encoding } = decodeText(bytes);
			this.scripts.push({
				file,
				source: withLineFeeds(text),
				startsEarly,
				isLegacy: encoding === "windows-1252",
			});
		} catch (error) {
			this.skip(file, causeOf(error));
		}
	}

	private async traceModel(file: string): Promise<void> {
		const inner = emptySummary();
		try {
			const bytes = await traceContents(await openRobloxFile(file), isPlaceFile(file), inner);
			if (inner.traced > 0) this.write(file, bytes);
		} catch (error) {
			return this.skip(file, `scripts inside it are not traced, as ${causeOf(error, file)}`);
		}
		this.summary.traced += inner.traced;
		for (const { file: part, reason } of [...inner.skipped, ...inner.failed]) this.skip(file, `${part}: ${reason}`);
	}

	private skip(file: string, reason: string): void {
		this.summary.skipped.push({ file: this.spell(file), reason });
	}

	private spell(file: string): string {
		return join(this.input, relative(this.plan.base, file));
	}

	/** What is there already may be a link into the original, so it is removed and not written through. */
	private write(original: string, contents: string | Buffer): void {
		const place = this.plan.placeOf(original);
		this.makeFolder(dirname(place));
		rmSync(join(this.output, place), { force: true });
		writeFileSync(join(this.output, place), contents);
	}

	private makeFolder(place: string): void {
		if (place === "." || place === "" || this.madeFolders.has(place)) return;
		this.makeFolder(dirname(place));
		const path = join(this.output, place);
		if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(path);
		mkdirSync(path, { recursive: true });
		this.madeFolders.add(place);
	}
}

/** Writes a traced copy of a folder, given those of its Rojo projects that the copy is for. */
export async function traceFolder(input: string, projects: string[], output: string): Promise<TraceSummary> {
	const plan = planCopy(input, projects, output);
	const unreadable = plan.problems.find(({ file }) => file === resolve(projects[0] ?? ""));
	if (unreadable && projects.length === 1)
		throw new UserError(`trace: cannot trace ${projects[0]}: ${unreadable.reason}.`);
	if (!holdsCode(plan)) {
		const missing = [...plan.missing].map((path) => relative(plan.base, path)).join(", ");
		throw new UserError(`trace: ${input} holds no .luau or .lua files${missing && `, and lacks ${missing}`}.`);
	}
	const survey = await surveyProjects(projects.filter((file) => plan.projects.has(resolve(file))));
	const tracer = new FolderTracer(input, output, plan, survey);
	await tracer.copyGame();
	const games = tracer.copyProjects();
	const runtime =
		games.length > 0
			? `Its ${games.join(" and ")} puts the runtime in ReplicatedStorage.`
			: `It needs the runtime in ReplicatedStorage: install it from the widget, or insert its ${RUNTIME_FILE}.`;
	return { ...tracer.summary, notes: [...new Set(tracer.summary.notes)], runtime };
}
