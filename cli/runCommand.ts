/** A failure the user can act on: shown as its message alone, with no stack. */
export class UserError extends Error {}

const CANNOT_PROCEED = 2;

/** Runs a command and makes its result the exit code. Anything thrown exits with 2. */
export async function runCommand(command: () => Promise<number>): Promise<void> {
	try {
		process.exitCode = await command();
	} catch (error) {
		console.error(error instanceof UserError ? error.message : error);
		process.exitCode = CANNOT_PROCEED;
	}
}
