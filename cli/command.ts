/** A subcommand of `cache-inspector`. */
export interface Command {
	name: string;
	/** One line for the list of commands. */
	summary: string;
	/** What `--help` prints. */
	help: string;
	/** Gives the exit code. */
	run: (args: string[]) => Promise<number>;
}
