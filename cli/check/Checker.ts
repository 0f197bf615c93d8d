import { resolve } from "node:path";
import type { GameScript } from "../game/Game";
import { readGames } from "../game/readGames";
import { isWithin } from "../isWithin";
import { luauComments } from "../sources/Comment";
import { Sources } from "../sources/Sources";
import { surveyTypeScript } from "../sources/surveyTypeScript";
import { describeFindings, originOf } from "./describeFindings";
import { type AnalysedScript, GameAnalysis } from "./GameAnalysis";
import { applyIgnoreComments, mayHoldIgnoreComments } from "./ignoreComments";
import { startProgress } from "./progress";
import type { Note, Report } from "./report";
import type { Settings } from "./settings";

interface Run {
	report: Report;
	sources: Sources;
	/** Whether a script is only there to be required by those that the user asked about. */
	isBackground: (script: GameScript, editedFile: string) => boolean;
}

function record(
	{ script, analysis, isFresh }: AnalysedScript,
	game: Map<string, AnalysedScript>,
	settings: Settings,
	{ report, sources, isBackground }: Run,
): void {
	if (script.isPackage || script.isRepeat || analysis === undefined) return;
	const origin = originOf(script);
	const original = script.hasOwnFile ? sources.originalOf(script.file, script.source) : undefined;
	const edited = original ? { file: original.file } : origin;
	if (isBackground(script, edited.file) || settings.isExcluded(origin) || settings.isExcluded(edited)) return;
	// roblox-ts copies handwritten Luau to its output, so both can come up.
	if (script.hasOwnFile && report.coveredFiles.has(resolve(edited.file))) return;

	const { refused, syntaxErrors } = analysis;
	if (refused !== undefined) return void report.skipped.push({ ...origin, reason: refused });
	report.checked += 1;
	report.analysed += isFresh ? 1 : 0;
	if (syntaxErrors.length === 0) report.coveredFiles.add(resolve(edited.file));
	for (const { line, message } of syntaxErrors.slice(0, 1)) {
		report.skipped.push({
			...origin,
			line,
			reason: `syntax error on line ${line}: ${message}; checked only in part`,
		});
	}

	const described = describeFindings(script, analysis.findings, (id) => game.get(id)?.script, sources);
	const hasComments = mayHoldIgnoreComments(original?.text ?? script.source);
	const comments = hasComments ? (original?.comments() ?? luauComments(script.source)) : [];
	const { findings, notes } = applyIgnoreComments(described, comments, {
		...edited,
		ruleIds: settings.rules.map(({ id }) => id),
		rulesRun: syntaxErrors.length === 0 ? settings.rulesRun : [],
	});
	for (const finding of findings)
		report.findings.push({ ...finding, severity: settings.severities[finding.rule] ?? finding.severity });
	report.notes.push(...notes);
}

/** Checks paths, once or again and again. What cannot be checked is listed in the report, and the rest goes on. */
export class Checker {
	/** The files that the last run read, which may lie outside the paths. */
	readonly filesRead = new Set<string>();
	private games = new Map<string, GameAnalysis>();

	constructor(
		private readonly paths: string[],
		/** Keeps each game's analysis for the next run, until `close`. */
		private readonly remembers = false,
	) {}

	/** The settings' `analysis` must be the same in each run. */
	async run(settings: Settings): Promise<Report> {
		const { paths } = this;
		const progress = startProgress();
		const sources = new Sources();
		const survey = surveyTypeScript(paths, sources);
		const reading = await readGames([...survey.paths, ...survey.standIns]);
		const isWanted = (problem: { file: string }): boolean => !settings.isExcluded(problem);
		const notes: Note[] = [
			...reading.notes.map((message): Note => ({ kind: "input", message })),
			...survey.doubts
				.filter(isWanted)
				.map(({ file, reason }): Note => ({ kind: "input", file, message: reason })),
		];
		const skipped = [...survey.problems, ...reading.skipped].filter(isWanted);
		const report: Report = { findings: [], skipped, notes, checked: 0, analysed: 0, coveredFiles: new Set() };

		const earlier = this.games;
		this.games = new Map();
		try {
			for (const { file = "", scripts } of reading.games.filter((game) => game.scripts.length > 0)) {
				progress.show(`Checking ${scripts.length} scripts${file && ` of ${file}`} (${report.checked} done)`);
				for (const script of scripts) if (!script.isPackage) this.filesRead.add(script.file);
				const game = earlier.get(file) ?? new GameAnalysis(settings.analysis);
				earlier.delete(file);
				this.games.set(file, game);
				const analysed = await game.update(scripts);
				if (!this.remembers) game.close();
				const isBackground: Run["isBackground"] = (script, editedFile) =>
					survey.standIns.some((standIn) => standIn === file || isWithin(standIn, script.file)) &&
					(!paths.some((path) => isWithin(path, editedFile)) || survey.paths.includes(editedFile));
				for (const script of analysed.values())
					record(script, analysed, settings, { report, sources, isBackground });
			}
		} finally {
			progress.end();
			for (const game of earlier.values()) game.close();
		}
		const places = new Map(reading.files.map((file, index) => [file, index]));
		const placeOf = ({ file }: { file: string }): number => places.get(file) ?? places.size;
		report.findings.sort((left, right) => placeOf(left) - placeOf(right));
		return report;
	}

	close(): void {
		for (const game of this.games.values()) game.close();
	}
}
