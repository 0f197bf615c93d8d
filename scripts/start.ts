// npm start: builds, then hands over to Studio where there is one, and runs Find leaks on the simulator elsewhere.
import { join } from "node:path";
import { copyPlugin } from "../cli/install/copyPlugin";
import { findPluginsFolder } from "../cli/install/studioFolders";
import { ROOT } from "../cli/paths";
import { playGame } from "../cli/playtest/playGame";
import { formatPlaytest } from "./playtest/formatPlaytest";
import { ARENA_PLACE, buildExamples, TYCOON, TYCOON_PLACE } from "./steps/examples";
import { buildPlugin } from "./steps/models";

const PICTURE = "dist/widget.png";

function handOverToStudio(pluginsFolder: string): void {
	console.log(`Installed ${copyPlugin(pluginsFolder)}

1. Open ${join(ROOT, TYCOON_PLACE)} in Studio (restart Studio if it is running). It has no runtime.
2. Press Find leaks on the Plugins tab, then Start.
3. When the test's windows have closed, the widget lists the lines that leak.

To see caches, pools and signals live, open ${join(ROOT, ARENA_PLACE)} and press Play.`);
}

async function playOnSimulator(): Promise<void> {
	console.log(`Roblox Studio is not installed here, so the simulator opens ${TYCOON}, a game with no runtime,`);
	console.log("and presses Find leaks: three players join, each respawns twice, two leave, and 30 seconds pass.\n");
	const options = { signals: "deferred", destroy: "enabled", findLeaks: true, png: join(ROOT, PICTURE) } as const;
	console.log(formatPlaytest(await playGame(join(ROOT, TYCOON), options)));
	console.log(`
A picture of the widget: ${PICTURE}
The plugin and the place, for a machine with Studio: dist/CacheInspector.rbxm, ${TYCOON_PLACE}
To press the button yourself in a browser: npm run preview`);
}

export async function main(): Promise<number> {
	await buildPlugin();
	await buildExamples();
	const pluginsFolder = findPluginsFolder();
	if (pluginsFolder === undefined) await playOnSimulator();
	else handOverToStudio(pluginsFolder);
	return 0;
}
