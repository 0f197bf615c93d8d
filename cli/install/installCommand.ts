import { parseArgs } from "node:util";
import type { Command } from "../command";
import { UserError } from "../runCommand";
import { copyPlugin } from "./copyPlugin";
import { findPluginsFolder } from "./studioFolders";

const HELP = `Usage: cache-inspector install [FOLDER]

Puts the plugin in Roblox Studio's plugins folder, or in FOLDER, replacing an earlier release.`;

async function run(args: string[]): Promise<number> {
	const { positionals } = parseArgs({ args, allowPositionals: true });
	if (positionals.length > 1) throw new UserError(`install: name at most one folder.\n\n${HELP}`);
	const folder = positionals[0] || findPluginsFolder();
	if (folder === undefined) {
		throw new UserError(
			"install: Roblox Studio was not found on this machine. Name its plugins folder, which Studio opens from " +
				"Plugins > Plugins Folder: cache-inspector install FOLDER",
		);
	}
	console.log(`Installed ${copyPlugin(folder)}. Restart Studio to load it.`);
	return 0;
}

export const installCommand: Command = {
	name: "install",
	summary: "Put the plugin in Studio's plugins folder",
	help: HELP,
	run,
};
