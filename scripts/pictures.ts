// npm run pictures: redraws docs/images and assets/ from the built widget, on the simulator with the example games.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Resvg } from "@resvg/resvg-js";
import { ROOT } from "../cli/paths";
import { UserError } from "../cli/runCommand";
import type { Command } from "./preview/commands";
import { type Frame, type Simulator, startSimulator } from "./preview/startSimulator";
import { writePicture } from "./render/writePicture";
import { buildExamples } from "./steps/examples";
import { buildPlugin } from "./steps/models";

interface Picture {
	name: string;
	/** The texts or Names to click, starting from the picture before. */
	clicks: string[];
	/** How long to wait after the clicks. Default 1. */
	seconds?: number;
	/** Default 2. The lesser tabs take 1, to keep the files small. */
	zoom?: number;
	size?: { width: number; height: number };
	/** Also drawn for the Creator Store listing. */
	isListed?: true;
}

const FOLDER = "docs/images";
const WIDE = { width: 800, height: 520 };
const LISTING_FOLDER = "assets/listing";
const LISTING = { width: 960, height: 540 };
const ROUNDS_OF_PLAY = 4;

/** Find leaks, on the game with no runtime. */
const OF_A_RUN: Picture[] = [
	{ name: "run", clicks: ["FindLeaks", "StartRun"], seconds: 30, size: { width: 800, height: 300 }, zoom: 1 },
	{ name: "leaks", clicks: [], seconds: 40, size: LISTING, isListed: true },
	{ name: "run-details", clicks: ["RunDetails"], zoom: 1 },
	{ name: "warnings", clicks: ["WarningsTab", "Warn while editing"], seconds: 3, zoom: 1, isListed: true },
];

/** A playtest of the game that uses the library. */
const OF_THE_LIBRARY: Picture[] = [
	{ name: "overview", clicks: ["OverviewTab"] },
	{ name: "caches", clicks: ["CachesTab", "HotSpots"], isListed: true },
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

async function drawAll(simulator: Simulator, pictures: Picture[]): Promise<void> {
	for (const { name, clicks, seconds, size = WIDE, zoom, isListed } of pictures) {
		await act(simulator, { type: "resize", ...WIDE }, 0);
		for (const target of clicks) await act(simulator, { type: "click", target });
		await act(simulator, { type: "wait", seconds: 0 }, seconds);
		await draw(simulator, `${FOLDER}/${name}.png`, size, zoom);
		if (isListed) await draw(simulator, `${LISTING_FOLDER}/${name}.png`, LISTING);
	}
}

function drawIcon(): void {
	const icon = new Resvg(readFileSync(join(ROOT, "assets/icon.svg")), { font: { loadSystemFonts: false } });
	writeFileSync(join(ROOT, "assets/icon.png"), icon.render().asPng());
}

export async function main(args: string[]): Promise<number> {
	parseArgs({ args });
	drawIcon();
	await buildPlugin();
	await buildExamples();
	const simulator = startSimulator();
	try {
		await drawAll(simulator, OF_A_RUN);
		await act(simulator, { type: "game", game: "Arena" });
		await playAWhile(simulator);
		await drawAll(simulator, OF_THE_LIBRARY);
	} finally {
		simulator.stop();
	}
	return 0;
}
