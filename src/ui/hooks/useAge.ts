import Roact from "@rbxts/roact";
import { formatDuration } from "../text/format";
import { useTicking } from "./useTicking";

/** An age that counts up, such as "3m 05s", followed by `suffix`. An age that is not known is a dash. */
export function useAge(age: number | undefined, receivedAt: number, suffix = ""): Roact.Binding<string> {
	return useTicking(receivedAt, (elapsed) => (age === undefined ? "-" : formatDuration(age + elapsed) + suffix));
}
