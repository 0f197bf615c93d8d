import { BOOLEAN, check, checkOptional, refuse, type Rule } from "./check";

/** Version 4 UUIDs as 16-byte buffers, in the order that their text is written. */
export interface UUIDLibrary {
	new (): buffer;
	/** Reads the usual 36 characters in either case, with or without braces. Anything else is an error. */
	readonly fromString: (text: string) => buffer;
	/** Writes lower-case text, in braces if `braces` is true (default false). */
	readonly toString: (uuid: buffer, braces?: boolean) => string;
	/** Compares contents, where `==` compares buffers by identity. */
	readonly equals: (first: buffer, second: buffer) => boolean;
}

const BYTES = 16;
const GROUP_BYTES = [4, 2, 2, 2, 6];
const TEXT_PATTERN = `^${GROUP_BYTES.map((bytes) => "%x%x".rep(bytes)).join("%-")}$`;
const TEXT_EXAMPLE = 'a UUID such as "9b2f6c1e-4d3a-4f8b-a1c7-52e0d9f3b684", with or without braces';

const UUID_BUFFER: Rule = {
	expected: `a buffer of ${BYTES} bytes`,
	accepts: (value) => typeIs(value, "buffer") && buffer.len(value) === BYTES,
};

function fromString(text: string): buffer {
	const bare = typeIs(text, "string") ? ((text.match("^{(.*)}$")[0] as string | undefined) ?? text) : "";
	if (bare.find(TEXT_PATTERN)[0] === undefined) refuse("UUID.fromString", "text", TEXT_EXAMPLE, text);
	const [digits] = bare.gsub("%-", "");
	const uuid = buffer.create(BYTES);
	for (const index of $range(0, BYTES - 1)) {
		buffer.writeu8(uuid, index, tonumber(digits.sub(index * 2 + 1, index * 2 + 2), 16)!);
	}
	return uuid;
}

function toText(uuid: buffer, braces?: boolean): string {
	check("UUID.toString", "uuid", uuid, UUID_BUFFER);
	checkOptional("UUID.toString", "braces", braces, BOOLEAN);
	const word = (offset: number): string => "%08x".format(bit32.byteswap(buffer.readu32(uuid, offset)));
	const [second, third] = [word(4), word(8)];
	const text = `${word(0)}-${second.sub(1, 4)}-${second.sub(5)}-${third.sub(1, 4)}-${third.sub(5)}${word(12)}`;
	return braces ? `{${text}}` : text;
}

function equals(first: buffer, second: buffer): boolean {
	check("UUID.equals", "first", first, UUID_BUFFER);
	check("UUID.equals", "second", second, UUID_BUFFER);
	return buffer.tostring(first) === buffer.tostring(second);
}

export const UUID = {
	// The engine's generator: a Random has too little state to fill 122 bits.
	new: () => fromString(game.GetService("HttpService").GenerateGUID(false)),
	fromString,
	toString: toText,
	equals,
} as unknown as UUIDLibrary;
