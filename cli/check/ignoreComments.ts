// The command line applies ignore comments itself, since roblox-ts moves or drops them. src/analysis/suppressions.ts
// reads the same grammar for Studio.
import { distance } from "fastest-levenshtein";
import { didYouMean } from "../didYouMean";
import type { Comment } from "../sources/Comment";
import type { Finding, Note, Origin } from "./report";

const DIRECTIVE = /^\s*cache-inspector:\s*ignore(-file)?(.*)/s;
const ATTEMPT = /^\s*(ca[a-z]{2,4}[-_ ]?[a-z]{6,11}?)\s*[-_:\s]\s*([a-z-]{4,})/i;
const VERBS = ["ignore", "ignore-file"];

/** Whether a text can hold an ignore comment, even a misspelt one. Most files are spared a search by this. */
export function mayHoldIgnoreComments(text: string): boolean {
	return /(--|\/[/*])[-/*[=\s]*ca[a-z]{2,4}[-_ ]?i/i.test(text);
}

function isFailedAttempt(text: string): boolean {
	const [, tool = "", verb = ""] = ATTEMPT.exec(text.toLowerCase()) ?? [];
	const meansIgnore = /^(disable|allow|suppress|skip)/.test(verb) || distance(verb.slice(0, 6), "ignore") <= 2;
	const isProse = tool.includes(" ") && !text.includes(":");
	return meansIgnore && !isProse && distance(tool, "cache-inspector") <= 3;
}

export interface IgnoreContext extends Origin {
	ruleIds: string[];
	/** The rules whose silence means that there is nothing to find. */
	rulesRun: string[];
}

/** The findings that no comment silences, and a note for each comment that does nothing. */
export function applyIgnoreComments(
	findings: Finding[],
	comments: Comment[],
	{ ruleIds, rulesRun, ...origin }: IgnoreContext,
): { findings: Finding[]; notes: Note[] } {
	const silenced = new Set<Finding>();
	const notes: Note[] = [];
	for (const { text, line, column, speaksOf } of comments) {
		const note = (kind: Note["kind"], message: string): void =>
			void notes.push({ ...origin, line, column, kind, message });
		const [directive, wholeFile, rest = ""] = DIRECTIVE.exec(text) ?? [];
		if (directive === undefined || /^[a-z-]/i.test(rest.replace(/--.*/s, ""))) {
			const advice = `Write ${VERBS.map((verb) => `"cache-inspector: ${verb} RULE"`).join(" or ")}.`;
			if (directive !== undefined || isFailedAttempt(text))
				note("misspelt-ignore", `This comment is misspelt. ${advice}`);
			if (directive === undefined) continue;
		}

		const inReach = findings.filter(
			({ excerpt }) => wholeFile || (excerpt.line >= speaksOf[0] && excerpt.line <= speaksOf[1]),
		);
		const listed = rest.replace(/--.*/s, "");
		const named: string[] = /[a-z]/i.test(listed) ? (listed.match(/[a-z-]+/gi) ?? []) : [];
		inReach
			.filter(({ rule }) => named.length === 0 || named.includes(rule))
			.forEach((finding) => silenced.add(finding));
		if (/^[a-z-]/i.test(listed)) continue;

		const where = wholeFile ? "in this file" : `on line ${speaksOf[0]}`;
		if (named.length === 0 && inReach.length === 0 && rulesRun.length > 0) {
			note("unused-ignore", `This ignore comment is no longer needed: nothing is found ${where}.`);
		}
		const unknown = named.find((rule) => !ruleIds.includes(rule));
		if (unknown !== undefined) {
			const written = listed.split(/[\s,]+/).find((word) => word.includes(unknown))!;
			const advice = didYouMean(written, ruleIds) || ' Put "--" before a reason.';
			note("misspelt-ignore", `This ignore comment names "${written}", which is no rule.${advice}`);
		}
		for (const rule of named.filter(
			(id) => rulesRun.includes(id) && !inReach.some((finding) => finding.rule === id),
		)) {
			note("unused-ignore", `Ignoring ${rule} is no longer needed: it finds nothing ${where}.`);
		}
	}
	return { findings: findings.filter((finding) => !silenced.has(finding)), notes };
}
