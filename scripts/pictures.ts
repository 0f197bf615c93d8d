// npm run pictures: redraws docs/images and assets/ from the built widget, in a simulated playtest of the example game.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Resvg } from "@resvg/resvg-js";
import { ROOT } from "../cli/paths";
import { UserError } from "../cli/runCommand";
import type { Command } from "./preview/commands";
import { type Frame, type Simulator, startSimulator } from "./preview/startSimulator";
import { writePicture } from "./render/writePicture";
import { buildPlugin } from "./steps/models";

interface Picture {
	name: string;
	/** The texts or Names to click, starting from the picture before. */
	clicks: string[];
	/** How long to wait after the clicks. Default 1. */
	seconds?: number;
	theme?: "Light";
	/** Default 2. The lesser tabs take 1, to keep the files small. */
	zoom?: number;
	size?: { width: number; height: number };
	/** Also drawn for the Creator Store listing. */
	isListed?: true;
}

const FOLDER = "docs/images";
const WIDE = { width: 800, height: 520 };
const ROOM_FOR_EVERY_TAB = { width: 1400, height: 520 };
const NARROW = { width: 320, height: 520 };
const LISTING_FOLDER = "assets/listing";
const LISTING = { width: 960, height: 540 };
const ROUNDS_OF_PLAY = 4;

const PICTURES: Picture[] = [
	{ name: "overview", clicks: ["OverviewTab"], isListed: true },
	{ name: "overview-light", clicks: [], theme: "Light" },
	{ name: "caches", clicks: ["CachesTab", "HotSpots"], isListed: true },
	{ name: "pools", clicks: ["PoolsTab", "Shields"] },
	{ name: "signals", clicks: ["SignalsTab", "RoundEnded"] },
	{ name: "leaks", clicks: ["LeaksTab"], isListed: true },
	{ name: "leaks-light", clicks: [], theme: "Light" },
	{ name: "leaks-narrow", clicks: [], size: NARROW },
	{ name: "warnings", clicks: ["WarningsTab", "Warn while editing"], zoom: 1 },
	{ name: "report", clicks: ["ReportTab"], zoom: 1 },
	{ name: "settings", clicks: ["SettingsTab"], zoom: 1 },
	{ name: "diagnostics", clicks: ["DiagnosticsTab"], zoom: 1 },
	{ name: "drill", clicks: ["DrillTab", "Start drill"], seconds: 45, zoom: 1 },
];

/** Runs a command and lets time pass, so that data arrives and motion ends. */
async function act(simulator: Simulator, command: Command, seconds = 1): Promise<Frame> {
	const frames = [await simulator.send(command), await simulator.send({ type: "wait", seconds })];
	const failure = frames.map(({ problem, errors }) => problem ?? errors).find((text) => text !== "");
	if (failure !== undefined) throw new UserError(`${JSON.stringify(command)} failed: ${failure}`);
	return frames[1];
}

async function playAWhile(simulator: Simulator): Promise<void> {
	for (let round = 0; round < ROUNDS_OF_PLAY; round++) {
		for (const type of ["join", "join", "respawn", "leave"]) await act(simulator, { type }, 3);
	}
	await act(simulator, { type: "wait", seconds: 12 });
}

async function draw(simulator: Simulator, path: string, size: typeof WIDE, zoom?: number): Promise<void> {
	await act(simulator, { type: "resize", ...size }, 0);
	writePicture((await act(simulator, { type: "exit" })).display, join(ROOT, path), zoom);
	console.log(path);
}

function drawIcon(): void {
	const icon = new Resvg(readFileSync(join(ROOT, "assets/icon.svg")), { font: { loadSystemFonts: false } });
	writeFileSync(join(ROOT, "assets/icon.png"), icon.render().asPng());
}

export async function main(args: string[]): Promise<number> {
	parseArgs({ args });
	drawIcon();
	await buildPlugin();
	const simulator = startSimulator();
	try {
		await playAWhile(simulator);
		for (const { name, clicks, seconds, theme = "Dark", size = WIDE, zoom, isListed } of PICTURES) {
			await simulator.send({ type: "theme", theme });
			await act(simulator, { type: "resize", ...ROOM_FOR_EVERY_TAB }, 0);
			for (const target of clicks) await act(simulator, { type: "click", target });
			await act(simulator, { type: "wait", seconds: 0 }, seconds);
			await draw(simulator, `${FOLDER}/${name}.png`, size, zoom);
			if (isListed) await draw(simulator, `${LISTING_FOLDER}/${name}.png`, LISTING);
		}
	} finally {
		simulator.stop();
	}
	return 0;
}
