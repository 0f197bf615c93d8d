import { dirname, resolve, sep } from "node:path";
import { watch } from "chokidar";
import { counted } from "../counted";
import { CONFIG_NAME } from "../config/readConfig";
import { isProjectFile } from "../game/fileKinds";
import { isWithin } from "../isWithin";
import { UserError } from "../runCommand";
import { Checker } from "./Checker";
import type { Report } from "./report";
import type { Settings } from "./settings";

/** An editor's save, or a compile, comes as a burst of changes. */
const SETTLE_MILLISECONDS = 150;
const MATTERS = /\.(luau?|tsx?|rbx[lm]x?|jsonc?|toml|map)$/i;
const UNWATCHED = /^(node_modules|_Index|\.[^.].*)$/;

export interface Watched {
	paths: string[];
	/** Read anew for each run, since the configuration may be what was saved. */
	settings: () => Settings;
	print: (report: Report, settings: Settings) => void;
	/** Where the lines that open and close each run go. An editor's problem matcher looks for them. */
	announce: (line: string) => void;
}

/** Checks now and after each save, until the process is stopped. */
export async function watchPaths({ paths, settings, print, announce }: Watched): Promise<never> {
	const roots = paths.map((path) => resolve(isProjectFile(path) ? dirname(path) : path));
	const isUnwatched = (path: string): boolean =>
		!roots.includes(path) && UNWATCHED.test(path.split(sep).at(-1)!) && roots.some((root) => isWithin(root, path));
	const watcher = watch([...roots, resolve(CONFIG_NAME)], {
		ignoreInitial: true,
		ignored: (path) => isUnwatched(resolve(path)),
	});
	let wake = (): void => {};
	let timer: NodeJS.Timeout | undefined;
	watcher.on("error", (error) => console.error(`Some changes will be missed: ${(error as Error).message}`));
	watcher.on("all", (event, path): void => {
		if (!event.endsWith("Dir") && !MATTERS.test(path)) return;
		clearTimeout(timer);
		timer = setTimeout(() => wake(), SETTLE_MILLISECONDS);
	});
	await new Promise<void>((ready) => watcher.once("ready", ready));

	const extras = new Set<string>();
	let checker: Checker | undefined;
	let checkerKey = "";
	for (;;) {
		const nextChange = new Promise<void>((changed) => (wake = changed));
		announce("Checking...");
		let extent = "";
		try {
			const current = settings();
			const key = JSON.stringify(current.analysis);
			if (key !== checkerKey) checker?.close();
			if (key !== checkerKey || checker === undefined) [checker, checkerKey] = [new Checker(paths, true), key];
			const report = await checker.run(current);
			const outside = [...checker.filesRead].map((file) => dirname(resolve(file)));
			for (const path of [...outside, current.configFile, current.baseline].flatMap((name) =>
				name ? resolve(name) : [],
			)) {
				const isNew = !extras.has(path) && !roots.some((root) => isWithin(root, path));
				if (isNew) watcher.add(path);
				extras.add(path);
			}
			print(report, current);
			extent = ` (${counted(report.analysed, "script")} analysed)`;
		} catch (error) {
			if (!(error instanceof UserError)) throw error;
			console.error(error.message);
			checkerKey = "";
		}
		announce(`Watching for changes${extent}.`);
		await nextChange;
	}
}
