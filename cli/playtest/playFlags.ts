// The flags that `cache-inspector playtest` and `npm run playtest` share.
import { oneOf } from "../arguments";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import type { PlayOptions } from "./Playtest";

export const PLAY_FLAGS = {
	signals: { type: "string", default: "deferred" },
	destroy: { type: "string", default: "enabled" },
	explore: { type: "boolean", default: false },
	seed: { type: "string" },
	rig: { type: "string" },
	timeout: { type: "string" },
} as const;

type Values = { explore: boolean; signals: string; destroy: string; seed?: string; rig?: string; timeout?: string };

const MAX_NUMBER = 2 ** 31 - 1;

function wholeNumber(flag: string, text: string | undefined, least: number): number | undefined {
	if (text === undefined) return undefined;
	if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= MAX_NUMBER) return Number(text);
	throw new UserError(`--${flag} takes a whole number from ${least} to ${MAX_NUMBER}, not "${printable(text)}".`);
}

export function playOptionsOf(values: Values): PlayOptions {
	return {
		signals: oneOf("signals", values.signals, ["immediate", "deferred"]),
		destroy: oneOf("destroy", values.destroy, ["enabled", "disabled"]),
		explore: values.explore,
		seed: wholeNumber("seed", values.seed, 0),
		rig: values.rig === undefined ? undefined : oneOf("rig", values.rig.toUpperCase(), ["R6", "R15"]),
		timeout: wholeNumber("timeout", values.timeout, 1),
	};
}
