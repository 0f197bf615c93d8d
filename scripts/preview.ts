// npm run preview -- [--port N]: the built widget in a browser, running on the simulator with the example games.
import { once } from "node:events";
import { parseArgs } from "node:util";
import { UserError } from "../cli/runCommand";
import { servePreview } from "./preview/servePreview";
import { startSimulator } from "./preview/startSimulator";
import { buildExamples } from "./steps/examples";
import { buildPlugin } from "./steps/models";

const DEFAULT_PORT = "8642";
const HIGHEST_PORT = 65535;

export async function main(args: string[]): Promise<number> {
	const { port } = parseArgs({ args, options: { port: { type: "string", default: DEFAULT_PORT } } }).values;
	if (!/^\d+$/.test(port) || Number(port) > HIGHEST_PORT) {
		throw new UserError(`--port must be a whole number from 0 to ${HIGHEST_PORT}, not "${port}".`);
	}
	await buildPlugin();
	await buildExamples();
	const simulator = startSimulator();
	try {
		await simulator.send({ type: "wait", seconds: 0 });
		const { server, url } = await servePreview(simulator, Number(port));
		console.log(`The preview is at ${url} (Ctrl+C stops it). Press Find leaks there.`);
		await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
		server.close().closeAllConnections();
	} finally {
		simulator.stop();
	}
	return 0;
}
