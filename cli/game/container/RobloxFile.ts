// A place or model, read at the level of its container: the tree of instances, and the few properties of scripts.
// No other property is decoded, so a type that Roblox adds tomorrow is carried along like any other.

export type FileFormat = "binary" | "xml";

export interface Instance {
	className: string;
	name: string;
	children: Instance[];
}

export interface NewInstance extends Instance {
	source?: Buffer;
	isService?: boolean;
	children: NewInstance[];
}

export type TextProperty = "Name" | "Source";
export type NumberProperty = "RunContext" | "Disabled" | "ResetOnSpawn";

export interface Changes {
	texts?: Array<{ instance: Instance; property: TextProperty; value: Buffer }>;
	/** Without a parent, the instance is added at the top. */
	additions?: Array<{ parent?: Instance; instance: NewInstance }>;
}

export interface Simplification {
	/** Properties to leave out, as `Class.Property`. */
	omit: ReadonlySet<string>;
	/** Rojo has read the sixth physical property since 7.6. npm's Lune does not. */
	keepsAcoustics: boolean;
}

export interface RobloxFile {
	readonly format: FileFormat;
	readonly roots: Instance[];
	source(instance: Instance): Buffer;
	/** An enum's value, or a boolean as 0 or 1. Undefined when the file does not say. */
	number(instance: Instance, property: NumberProperty): number | undefined;
	/** The file with these changes. Every other chunk or element is copied byte for byte. */
	write(changes: Changes): Buffer;
	/** Each saved property but `Name` and `Source`, once, as `Class.Property`. */
	listProperties(): string[];
	/** A copy in the older encodings that Lune and Rojo know. It is for them to read, never for the user to keep. */
	simplify(simplification: Simplification): Buffer;
	/** A copy whose only root is a DataModel, which is how Rojo takes a file with several. */
	underOneRoot(): Buffer;
}

/** The file is cut short, corrupt or past a limit. The message is the cause, worded to follow the file's name. */
export class BadFileError extends Error {}

/** Instances of a class cannot be added, because the file saves a property of theirs in a layout that we do not know. */
export class UnknownLayoutError extends Error {}

export const MEGABYTE = 1024 * 1024;
/** Five times what Roblox lets a place be when it is published, and near the longest string that Node can hold. */
export const MAX_FILE_BYTES = 500 * MEGABYTE;
export const MAX_INSTANCES = 5_000_000;
export const MAX_DEPTH = 1000;

/** Studio has begun to save these in the table of shared strings, where older readers do not look for them. */
export const ONCE_PLAIN_STRINGS: ReadonlySet<string> = new Set(["Tags", "AttributesSerialize", "Name", "Source"]);

export function corrupt(detail: string): BadFileError {
	return new BadFileError(`it is corrupt: ${detail}`);
}

export function tooLarge(detail: string): BadFileError {
	return new BadFileError(`it is too large: ${detail}`);
}

export function inMegabytes(bytes: number): string {
	return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
