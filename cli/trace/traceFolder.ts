import {
	existsSync,
	lstatSync,
	mkdirSync,
	readdirSync,
	readFileSync,
	realpathSync,
	rmSync,
	statSync,
	unlinkSync,
	writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { causeOf } from "../check/findFiles";
import { decodeText, withLineFeeds } from "../decodeText";
import { RUNTIME_MODEL } from "../paths";
import { UserError } from "../runCommand";
import { RUNTIME_FILE, withRuntime } from "./withRuntime";
import { type TraceSummary, traceSources } from "./traceSources";

const SCRIPT_FILE = /(?<!\.d)\.luau?$/i;
const MODEL_FILE = /\.rbx[lm]x?$/i;
const PROJECT_FILE = /^[^\\/]*\.project\.json$/;
const RUNTIME_LANDMARK = join("inspection", "callSite.luau");

interface Listing {
	/** Paths inside the input. */
	folders: string[];
	files: string[];
	/** Copies of the runtime, which must not trace itself. */
	runtimes: string[];
}

function listFolder(input: string, output: string, summary: TraceSummary): Listing {
	const listing: Listing = { folders: [], files: [], runtimes: [] };
	const realOutput = existsSync(output) ? realpathSync(output) : undefined;

	function visit(path: string, ancestors: string[]): void {
		try {
			const real = realpathSync(join(input, path));
			const stats = statSync(real);
			if (real === realOutput) return;
			if (stats.isFile()) listing.files.push(path);
			if (!stats.isDirectory()) return;
			if (ancestors.includes(real)) throw new Error("it is a link that leads back to itself");
			listing.folders.push(path);
			if (existsSync(join(real, RUNTIME_LANDMARK))) listing.runtimes.push(path + sep);
			const names = readdirSync(real).filter((name) => name !== ".git");
			for (const name of names.sort()) visit(join(path, name), [...ancestors, real]);
		} catch (error) {
			summary.failed.push({ file: join(input, path), reason: causeOf(error) });
		}
	}
	visit("", []);
	return listing;
}

/** What is there already may be a link into the original, so it is removed and not written through. */
function replaceFile(path: string, contents: string | Buffer): void {
	rmSync(path, { force: true });
	writeFileSync(path, contents);
}

function makeFolder(path: string): void {
	if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(path);
	mkdirSync(path, { recursive: true });
}

/** A binary model is compressed, so only an XML one can be ruled out without opening it. */
function mayHoldScripts(file: string, bytes: Buffer): boolean {
	if (!MODEL_FILE.test(file) || file === RUNTIME_FILE) return false;
	return !/x$/i.test(file) || /class="(Local|Module)?Script"/.test(bytes.toString("latin1").replaceAll("\0", ""));
}

export async function traceFolder(input: string, output: string): Promise<TraceSummary> {
	const summary: TraceSummary = { traced: 0, skipped: [], failed: [], runtime: "" };
	const { folders, files, runtimes } = listFolder(input, output, summary);
	if (!files.some((file) => SCRIPT_FILE.test(file)))
		throw new UserError(`trace: ${input} holds no .luau or .lua files.`);
	const skip = (file: string, reason: string): unknown => summary.skipped.push({ file: join(input, file), reason });

	mkdirSync(output, { recursive: true });
	for (const folder of folders.slice(1)) makeFolder(join(output, folder));
	const scripts = new Map<string, string>();
	const legacy = new Set<string>();
	for (const file of files) {
		let bytes: Buffer | undefined;
		try {
			bytes = readFileSync(join(input, file));
			replaceFile(join(output, file), bytes);
		} catch (error) {
			summary.failed.push({ file: join(bytes ? output : input, file), reason: causeOf(error) });
			continue;
		}
		if (mayHoldScripts(file, bytes)) skip(file, "scripts inside it are traced only as part of a place");
		if (!SCRIPT_FILE.test(file) || runtimes.some((runtime) => file.startsWith(runtime))) continue;
		try {
			const { text, encoding } = decodeText(bytes);
			scripts.set(file, withLineFeeds(text));
			if (encoding === "windows-1252") legacy.add(file);
		} catch (error) {
			skip(file, causeOf(error));
		}
	}

	const results = await traceSources([...scripts.values()]);
	[...scripts].forEach(([file, original], index): void => {
		const { source, skipped } = results[index];
		if (skipped !== undefined) skip(file, skipped);
		if (source === original) return;
		if (dirname(file).split(sep).includes("ReplicatedFirst")) {
			skip(file, "scripts in ReplicatedFirst start before the runtime arrives");
		} else {
			replaceFile(join(output, file), source);
			summary.traced += 1;
			if (legacy.has(file)) (summary.guessed ??= []).push(join(input, file));
		}
	});

	replaceFile(join(output, RUNTIME_FILE), readFileSync(RUNTIME_MODEL));
	const projects = files.filter((file): boolean => {
		const project = PROJECT_FILE.test(file) ? withRuntime(readFileSync(join(input, file))) : undefined;
		if (project !== undefined) replaceFile(join(output, file), project);
		return project !== undefined;
	});
	summary.runtime =
		projects.length > 0
			? `Its ${projects.join(" and ")} puts the runtime in ReplicatedStorage.`
			: `It needs the runtime in ReplicatedStorage: install it from the widget, or insert its ${RUNTIME_FILE}.`;
	return summary;
}
