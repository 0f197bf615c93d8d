// npm start: builds, then hands over to Studio where there is one, and plays the example on the simulator elsewhere.
import { join } from "node:path";
import { copyPlugin } from "../cli/install/copyPlugin";
import { findPluginsFolder } from "../cli/install/studioFolders";
import { ROOT } from "../cli/paths";
import { formatPlaytest } from "./playtest/formatPlaytest";
import { playGame } from "./playtest/playGame";
import { readGame } from "./playtest/readGame";
import { buildExamples, EXAMPLE_GAME, EXAMPLE_PLACE } from "./steps/examples";
import { buildPlugin } from "./steps/models";

const PICTURE = "dist/widget.png";

function handOverToStudio(pluginsFolder: string): void {
	console.log(`Installed ${copyPlugin(pluginsFolder)}

1. Open ${join(ROOT, EXAMPLE_PLACE)} in Studio (restart Studio if it is running).
2. Press Play, then Cache Inspector on the Plugins tab.
3. Reset your character. Ten seconds later the Leaks tab names what it left behind.

To see the leaks of departed players too, start a Server and Clients test and close a client.`);
}

async function playOnSimulator(): Promise<void> {
	console.log(`Roblox Studio is not installed here, so ${EXAMPLE_GAME} plays on the simulator:`);
	console.log("three players join, each respawns twice, two leave, and 30 seconds pass.\n");
	const options = { signals: "deferred", destroy: "enabled", png: join(ROOT, PICTURE) } as const;
	console.log(formatPlaytest(await playGame(readGame(join(ROOT, EXAMPLE_GAME)), options)));
	console.log(`
A picture of the widget: ${PICTURE}
The plugin and the place, for a machine with Studio: dist/CacheInspector.rbxm, ${EXAMPLE_PLACE}
To click through the widget in a browser: npm run preview`);
}

export async function main(): Promise<number> {
	await buildPlugin();
	await buildExamples();
	const pluginsFolder = findPluginsFolder();
	if (pluginsFolder === undefined) await playOnSimulator();
	else handOverToStudio(pluginsFolder);
	return 0;
}
