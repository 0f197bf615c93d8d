import type { GameScript } from "../game/Game";
import type { Sources } from "../sources/Sources";
import type { Site } from "./Playtest";

export type KnownScript = Pick<GameScript, "script" | "file" | "hasOwnFile" | "source" | "isPackage">;

/** Leads from the name that a script ran under to its text and its file. */
export class ScriptIndex {
	private readonly byName: Map<string | undefined, KnownScript>;

	constructor(
		known: KnownScript[],
		origins: Array<[string, string]>,
		private readonly sources: Sources,
	) {
		this.byName = new Map(known.map((script) => [script.script, script]));
		for (const [copy, origin] of origins) {
			if (this.byName.has(origin)) this.byName.set(copy, this.byName.get(origin)!);
		}
	}

	linesOf(script: string): string[] {
		return this.byName.get(script)?.source.split("\n") ?? [];
	}

	/** Adds `source` where the script has a file of its own. */
	located<T extends Site>(site: T): T {
		const known = this.byName.get(site.script);
		if (!known?.hasOwnFile || site.line < 1) return site;
		return { ...site, source: this.sources.lineOf(known.file, known.source, site.line) };
	}

	/** The innermost frame that the user wrote, since a package's line seldom says what went wrong. */
	blame(frames: Site[]): Site | undefined {
		return frames.find(({ script }) => !this.byName.get(script)?.isPackage) ?? frames.at(0);
	}
}
