/** Names a server or a writer. `JobId` would not do: it is empty in Studio, and three times as long. */
export function randomId(): string {
	// The last group of a GUID is 48 random bits.
	return game.GetService("HttpService").GenerateGUID(false).sub(-12);
}
