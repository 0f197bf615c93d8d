import { Opened, openJson, seal } from "../../protocol/envelope";
import type { Shape } from "../../protocol/shapes";

const HttpService = game.GetService("HttpService");

function decode(json: string): unknown {
	return HttpService.JSONDecode(json);
}

export function writeMessage(message: unknown): string {
	return HttpService.JSONEncode(seal(message));
}

export function readMessage<T>(json: unknown, shape: Shape<T>): Opened<T> {
	return openJson(json, decode, shape);
}
