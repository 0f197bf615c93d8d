// What the page may ask of the simulator. simulator/preview/Session.luau carries each out.

export type Command = { type: string } & Record<string, unknown>;

interface Field {
	expected: string;
	accepts: (value: unknown) => boolean;
}

const LONGEST_TEXT = 2000;

function between(least: number, most: number): Field {
	return {
		expected: `a number from ${least} to ${most}`,
		accepts: (value) => typeof value === "number" && value >= least && value <= most,
	};
}

function oneOf(...choices: string[]): Field {
	return { expected: `one of ${choices.join(", ")}`, accepts: (value) => choices.includes(value as string) };
}

const TEXT: Field = {
	expected: `Unicode text of at most ${LONGEST_TEXT} characters`,
	accepts: (value) => typeof value === "string" && value.length <= LONGEST_TEXT && !/\p{Surrogate}/u.test(value),
};
const PIXELS = between(-100_000, 100_000);

const COMMANDS: Record<string, Record<string, Field>> = {
	game: { game: oneOf("Tycoon", "Arena") },
	play: {},
	stop: {},
	join: {},
	respawn: {},
	leave: {},
	copy: { copy: oneOf("Edit", "Server", "Client") },
	theme: { theme: oneOf("Dark", "Light") },
	resize: { width: between(200, 3000), height: between(100, 3000) },
	wait: { seconds: between(0, 60) },
	move: { x: PIXELS, y: PIXELS },
	press: {},
	release: {},
	exit: {},
	wheel: { pixels: PIXELS },
	text: { text: TEXT },
	key: { key: oneOf("Enter", "Backspace", "SelectAll") },
	click: { target: TEXT },
};

/** Keeps only the known fields. Throws with the reason if the text is no valid command. */
export function parseCommand(json: string): Command {
	const given = JSON.parse(json) as Command | null;
	if (typeof given?.type !== "string" || !Object.hasOwn(COMMANDS, given.type)) {
		throw new Error(`type must be one of ${Object.keys(COMMANDS).join(", ")}`);
	}
	const command: Command = { type: given.type };
	for (const [name, field] of Object.entries(COMMANDS[given.type])) {
		if (!field.accepts(given[name])) {
			throw new Error(`${name} must be ${field.expected}, not ${JSON.stringify(given[name])}`);
		}
		command[name] = given[name];
	}
	return command;
}
