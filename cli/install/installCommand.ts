import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { parseArguments } from "../arguments";
import type { Command } from "../command";
import { didYouMean } from "../didYouMean";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import { copyPlugin } from "./copyPlugin";
import { findPluginsFolder } from "./studioFolders";

const HELP = `Usage: cache-inspector install [FOLDER]

Puts the plugin in Roblox Studio's plugins folder, or in FOLDER, replacing an earlier release.`;

/** Studio makes its plugins folder only on first use, so that one may be missing. Any other is taken for a typing error. */
function refuseMistyped(folder: string): void {
	const [parent, name] = [dirname(resolve(folder)), basename(resolve(folder))];
	const hasParent = statSync(parent, { throwIfNoEntry: false })?.isDirectory() === true;
	if (existsSync(folder) || (hasParent && /\bplugins$/i.test(name))) return;
	const advice = (hasParent && didYouMean(name, readdirSync(parent))) || " Check the spelling, or create it first.";
	throw new UserError(printable(`install: there is no folder "${folder}".${advice}`));
}

async function run(args: string[]): Promise<number> {
	const { positionals } = parseArguments(args, {});
	if (positionals.length > 1) throw new UserError(`install: name at most one folder.\n\n${HELP}`);
	if (positionals[0]) refuseMistyped(positionals[0]);
	const folder = positionals[0] || findPluginsFolder();
	if (folder === undefined) {
		throw new UserError(
			"install: Roblox Studio was not found on this machine. Name its plugins folder, which Studio opens from " +
				"Plugins > Plugins Folder: cache-inspector install FOLDER",
		);
	}
	const made = existsSync(folder) ? "" : ", in a new folder";
	console.log(`Installed ${copyPlugin(folder)}${made}. Restart Studio to load it.`);
	return 0;
}

export const installCommand: Command = {
	name: "install",
	summary: "Put the plugin in Studio's plugins folder",
	help: HELP,
	run,
};
