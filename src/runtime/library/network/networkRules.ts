import type { Rule } from "../util/check";
import { raise } from "../util/errors";

const MAX_NAME_BYTES = 100;

export const DEFAULT_TIMEOUT = 10;

export const TIMEOUT: Rule = {
	expected: "a finite number of seconds above 0",
	accepts: (value) => typeIs(value, "number") && value > 0 && value < math.huge,
};

/** The engine cuts longer names short, which would merge two remotes. */
export const REMOTE_NAME: Rule = {
	expected: `valid UTF-8 text of 1 to ${MAX_NAME_BYTES} bytes with no control characters`,
	accepts: (name) =>
		typeIs(name, "string") &&
		name.size() <= MAX_NAME_BYTES &&
		name.find("^%C+$")[0] !== undefined &&
		typeIs(utf8.len(name)[0], "number"),
};

export const PLAYER: Rule = {
	expected: "a Player",
	accepts: (value) => typeIs(value, "Instance") && value.IsA("Player"),
};

export function isServer(): boolean {
	return game.GetService("RunService").IsServer();
}

/** `otherCall` is what does the same job on the other side. */
export function checkSide(call: string, side: "server" | "client", otherCall: string): void {
	if (isServer() === (side === "server")) return;
	raise(`${call}: this is only for ${side === "server" ? "the server" : "clients"}; use ${otherCall} here`);
}
