import { check, FUNCTION, LIST, type Rule } from "../util/check";

/** A `typeof` name, with `?` after it to allow nil, or a function that returns true for a good value. */
export type Guard = keyof CheckableTypes | `${keyof CheckableTypes}?` | ((value: unknown) => boolean);

/** What `typeof` can give for a value from a remote. Any other name, such as "Player", would refuse every message. */
const TYPE_NAMES = new Set(
	[
		"nil boolean number string table buffer Instance InstanceHandle EnumItem User Content Font DateTime",
		"Vector2 Vector2int16 Vector3 Vector3int16 CFrame Ray Region3 Region3int16 Axes Faces UDim UDim2 Rect",
		"BrickColor Color3 ColorSequence ColorSequenceKeypoint NumberRange NumberSequence NumberSequenceKeypoint",
		"PhysicalProperties PathWaypoint Path2DControlPoint FloatCurveKey RotationCurveKey ValueCurveKey TweenInfo",
	]
		.join(" ")
		.split(" "),
);

const GUARD: Rule = {
	expected: 'a function, or what typeof gives, such as "string", "Instance" or "number?"',
	accepts: (guard) => (typeIs(guard, "string") ? TYPE_NAMES.has(guard.gsub("%?$", "")[0]) : FUNCTION.accepts(guard)),
};

export function checkGuards(call: string, guards: ReadonlyArray<Guard> | undefined): void {
	if (!guards) return;
	check(call, "guards", guards, LIST);
	guards.forEach((guard, index) => check(call, `guards[${index + 1}]`, guard, GUARD));
}

/** NaN makes every comparison false, so it would slip through a game's own checks of range and distance. */
function isFinite(value: unknown): boolean {
	if (typeIs(value, "number")) return math.abs(value) < math.huge;
	if (typeIs(value, "Vector3") || typeIs(value, "Vector2")) return isFinite(value.Magnitude);
	return !typeIs(value, "CFrame") || [...value.GetComponents()].every(isFinite);
}

export function passes(guard: Guard, value: unknown): boolean {
	if (typeIs(guard, "function")) {
		// A guard that trips over a strange value has refused it. Reporting that would let a client flood Output.
		const [succeeded, verdict] = pcall(guard, value);
		return succeeded && verdict === true;
	}
	if (value === undefined) return guard === "nil" || guard.sub(-1) === "?";
	return (guard === typeOf(value) || guard === `${typeOf(value)}?`) && isFinite(value);
}
