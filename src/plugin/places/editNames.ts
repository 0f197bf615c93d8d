// A script that runs in a playtest is often a copy, made for one player, of a script that lives elsewhere in Edit.

/** Patterns of play-time names, each with the place of the original. */
const PLAYER_COPIES = [
	["^Players%.[^.]+%.PlayerScripts%.", "StarterPlayer.StarterPlayerScripts."],
	["^Players%.[^.]+%.PlayerGui%.", "StarterGui."],
	["^Players%.[^.]+%.Backpack%.", "StarterPack."],
] as const;

const IN_MODEL = "^Workspace%.[^.]+%.";
const CHARACTER_ORIGINS = ["StarterPlayer.StarterCharacterScripts.", "StarterPlayer.StarterCharacter.", "StarterPack."];

/** The name of the original, for a script under a Player. Other names are left as they are. */
export function withoutPlayerName(fullName: string): string {
	for (const [pattern, origin] of PLAYER_COPIES) {
		const [name, replaced] = fullName.gsub(pattern, origin, 1);
		if (replaced > 0) return name;
	}
	return fullName;
}

/** The full names that a running script's original may have, the likeliest first. */
export function editNames(fullName: string): Array<string> {
	const names = [withoutPlayerName(fullName)];
	if (names[0] !== fullName) names.push(fullName);
	// Any model in the Workspace may be a character.
	if (fullName.match(IN_MODEL)[0] !== undefined) {
		for (const origin of CHARACTER_ORIGINS) names.push(fullName.gsub(IN_MODEL, origin, 1)[0]);
	}
	return names;
}
