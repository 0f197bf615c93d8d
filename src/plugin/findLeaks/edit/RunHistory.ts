import type { Coverage, PastLeak, RunChanges } from "../../../ui/findLeaks/LeakRun";
import type { LeakView } from "../../../ui/WidgetState";
import { editNames } from "../../places/editNames";
import { findScript, guessScript } from "../../places/scripts";
import type { AnyScript } from "../listScripts";

interface Sighting extends PastLeak {
	readonly key: string;
	/** The line as it read when the run began, without its indentation. */
	readonly text?: string;
}

function sight({ key, side, group }: LeakView, sources: ReadonlyMap<AnyScript, string>): Sighting {
	const container = (findScript(group.script) ?? guessScript(group.script)) as AnyScript | undefined;
	const source = container && (sources.get(container) ?? container.Source);
	const text = source?.split("\n")[group.line - 1]?.match("^%s*(.*%S)")[0] as string | undefined;
	// Each player's copy of a script is the same script.
	const name = container?.GetFullName() ?? editNames(group.script)[0];
	return { key, side, rule: group.rule, script: name, line: group.line, text };
}

function identify({ side, rule, script: name }: Sighting, detail: unknown): string {
	return `${side} ${rule} ${name} ${detail}`;
}

function distinctLines(sightings: ReadonlyArray<Sighting>): Array<Sighting> {
	const seen = new Set<string>();
	return sightings.filter((sighting) => {
		const line = identify(sighting, sighting.line);
		const isFirst = !seen.has(line);
		seen.add(line);
		return isFirst;
	});
}

/** Edits move lines and reword them, so a leak is known again by its text, and failing that by its number. */
const LIKENESSES: ReadonlyArray<(sighting: Sighting) => string> = [
	(sighting) => identify(sighting, `${sighting.line} ${sighting.text}`),
	(sighting) => identify(sighting, sighting.text ?? sighting.line),
	(sighting) => identify(sighting, sighting.line),
];

/** Tells which leaks have come and gone between runs, for as long as the place stays open. */
export class RunHistory {
	private previous?: ReadonlyArray<Sighting>;

	/** `sources` are the scripts as the run began. Gives nothing for the first run. `pause` may yield. */
	record(
		leaks: ReadonlyArray<LeakView>,
		{ proofs, unseenScripts, departures }: Coverage,
		sources: ReadonlyMap<AnyScript, string>,
		pause: () => void,
	): RunChanges | undefined {
		const sightings = leaks.map((leak) => {
			pause();
			return sight(leak, sources);
		});
		const lines = distinctLines(sightings);
		const gone = [...(this.previous ?? [])];
		let added = lines;
		for (const likeness of LIKENESSES) {
			added = added.filter((line) => {
				const index = gone.findIndex((earlier) => likeness(earlier) === likeness(line));
				return index < 0 || gone.remove(index) === undefined;
			});
		}

		const wasChecked = ({ side, script: name }: Sighting): boolean =>
			departures > 0 && proofs[side] === "traced" && !unseenScripts.includes(name);
		const unchecked = gone.filter((sighting) => !wasChecked(sighting));
		const isFirst = this.previous === undefined;
		this.previous = [...lines, ...unchecked];
		if (isFirst) return undefined;

		const newLines = new Set(added.map((line) => identify(line, line.line)));
		const ignored = new Set(leaks.filter((leak) => leak.ignored).map(({ key }) => key));
		const isNew = (leak: Sighting): boolean => newLines.has(identify(leak, leak.line)) && !ignored.has(leak.key);
		return { newKeys: sightings.filter(isNew).map(({ key }) => key), fixed: gone.filter(wasChecked), unchecked };
	}
}
