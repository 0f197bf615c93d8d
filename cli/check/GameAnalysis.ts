import { resolve, sep } from "node:path";
import type { GameScript } from "../game/Game";
import { type Analysis, AnalysisSession, type ProjectOptions, type ScriptInput } from "./analyzeScripts";

export interface AnalysedScript {
	script: GameScript;
	analysis: Analysis | undefined;
	/** Whether this update analysed it, and did not keep an earlier result. */
	isFresh: boolean;
}

function inputsOf(scripts: GameScript[]): ScriptInput[] {
	const counts = new Map<string, number>();
	return scripts.map(
		({
			file,
			hasOwnFile,
			script,
			source,
			className,
			runContext,
			path,
			ancestorClasses,
			name,
			isPackage,
			survivesRespawn,
		}) => {
			// Siblings in a place can share a name.
			const label = `${file}>${script ?? ""}`;
			counts.set(label, (counts.get(label) ?? 0) + 1);
			const ownFile = hasOwnFile ? resolve(file).replaceAll(sep, "/") : undefined;
			const options = {
				scriptClass: className,
				runContext,
				path,
				ancestorClasses,
				name,
				file: ownFile,
				isPackage,
				survivesRespawn,
			};
			// The analysis must not see ignore comments: ignoreComments.ts needs what they silence, to tell the unused ones.
			const unsilenced = source.replace(/cache-inspector:(?=\s*ignore)/g, "cache-inspector ");
			return { id: `${label}>${counts.get(label)}`, source: unsilenced, options };
		},
	);
}

/** The analysis of one game, which is told only what differs from the last time. */
export class GameAnalysis {
	private readonly session: AnalysisSession;
	private readonly analyses = new Map<string, Analysis>();
	private sent = new Map<string, string>();

	constructor(options: ProjectOptions) {
		this.session = new AnalysisSession(options);
	}

	/** Gives every script, by the id that other scripts' findings know it by. */
	async update(scripts: GameScript[]): Promise<Map<string, AnalysedScript>> {
		const inputs = inputsOf(scripts);
		const current = new Map(inputs.map((input) => [input.id, JSON.stringify(input)]));
		const removed = [...this.sent.keys()].filter((id) => !current.has(id));
		const fresh = await this.session.update(
			inputs.filter(({ id }) => this.sent.get(id) !== current.get(id)),
			removed,
		);
		this.sent = current;
		for (const id of removed) this.analyses.delete(id);
		for (const [id, analysis] of fresh) this.analyses.set(id, analysis);
		return new Map(
			inputs.map(({ id }, index) => [
				id,
				{ script: scripts[index], analysis: this.analyses.get(id), isFresh: fresh.has(id) },
			]),
		);
	}

	close(): void {
		this.session.close();
	}
}
