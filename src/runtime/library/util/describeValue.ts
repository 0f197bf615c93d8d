const MAX_BYTES = 60;

function escapeByte(byte: string): string {
	return "\\%03d".format(byte.byte()[0]);
}

function quote(text: string): string {
	const isValid = typeIs(utf8.len(text)[0], "number");
	const isLong = text.size() > MAX_BYTES;
	const lastByte = isLong && isValid ? utf8.offset(text, 0, MAX_BYTES + 1)! - 1 : MAX_BYTES;
	const [shown] = text.sub(1, lastByte).gsub(isValid ? "%c" : "[^ -~]", escapeByte);
	return isLong ? `"${shown}..." (${text.size()} bytes)` : `"${shown}"`;
}

/** A short, valid UTF-8 account of any value, for error messages. It runs none of the value's metamethods. */
export function describeValue(value: unknown): string {
	if (typeIs(value, "string")) return quote(value);
	if (typeIs(value, "number")) return value === value ? tostring(value) : "NaN";
	if (value === undefined || typeIs(value, "boolean")) return tostring(value);
	if (typeIs(value, "Instance")) return `the ${value.ClassName} ${quote(value.Name)}`;
	const kind = typeOf(value);
	return `${kind.find("^[AEIO]")[0] === undefined ? "a" : "an"} ${kind}`;
}

/** What a callback threw, as text: its message, or an account of any other value. */
export function describeProblem(problem: unknown): string {
	return typeIs(problem, "string") ? problem : describeValue(problem);
}
