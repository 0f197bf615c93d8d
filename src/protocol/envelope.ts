// The outermost layer of every message. `version` and `release` keep their names and types in all releases, so that
// either end can tell a peer of another version from a broken message.
import { record, Shape, text, whole } from "./shapes";
import { PROTOCOL_VERSION, RELEASE } from "./version";

export interface Envelope<T> {
	readonly version: number;
	readonly release: string;
	readonly message: T;
}

export type Opened<T> =
	| { readonly status: "ok"; readonly message: T }
	| { readonly status: "mismatch"; readonly version: number; readonly release: string }
	| { readonly status: "malformed"; readonly problem: string };

const header = record<Omit<Envelope<unknown>, "message">>({ version: whole, release: text });

export function seal<T>(message: T): Envelope<T> {
	return { version: PROTOCOL_VERSION, release: RELEASE, message };
}

/** Validates a decoded envelope whose message should have the given shape. */
export function open<T>(tree: unknown, shape: Shape<T>): Opened<T> {
	const headerProblem = header(tree);
	if (headerProblem !== undefined) return { status: "malformed", problem: `envelope${headerProblem}` };
	const { version, release, message } = tree as Envelope<T>;
	if (version !== PROTOCOL_VERSION) return { status: "mismatch", version, release };
	const problem = shape(message);
	return problem === undefined ? { status: "ok", message } : { status: "malformed", problem: `message${problem}` };
}

/** Like `open`, from whatever arrived. `decode` is the caller's JSON decoder, and may throw. */
export function openJson<T>(json: unknown, decode: (json: string) => unknown, shape: Shape<T>): Opened<T> {
	if (!typeIs(json, "string")) return { status: "malformed", problem: `expected JSON text, got ${typeOf(json)}` };
	const [decoded, tree] = pcall(decode, json);
	return decoded ? open(tree, shape) : { status: "malformed", problem: "the text is not JSON" };
}
