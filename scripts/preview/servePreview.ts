import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { ROOT } from "../../cli/paths";
import { UserError } from "../../cli/runCommand";
import { FONTS } from "../render/fonts";
import { toSvg } from "../render/toSvg";
import { type Command, parseCommand } from "./commands";
import type { Simulator } from "./startSimulator";

interface Reply {
	status: number;
	type: string;
	body: string | Buffer;
}

const LOOPBACK = "127.0.0.1";
const LARGEST_BODY = 16_384;
const HEADERS = {
	"Cache-Control": "no-store",
	"Content-Security-Policy":
		"default-src 'self'; img-src data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
	"X-Content-Type-Options": "nosniff",
};

function file(type: string, path: string): Reply {
	return { status: 200, type, body: readFileSync(join(ROOT, path)) };
}

function refusal(status: number, reason: string): Reply {
	return { status, type: "text/plain; charset=utf-8", body: reason };
}

function loadAssets(): Map<string, Reply> {
	const faces = FONTS.map(
		({ drawnAs, weight, style }, index) =>
			`@font-face { font-family: "${drawnAs}"; font-weight: ${weight}; font-style: ${style}; src: url(/fonts/${index}) }`,
	);
	return new Map([
		["/", file("text/html; charset=utf-8", "scripts/preview/page/index.html")],
		["/page.mjs", file("text/javascript", "scripts/preview/page/page.mjs")],
		["/fonts.css", { status: 200, type: "text/css", body: faces.join("\n") }],
		...FONTS.map((font, index): [string, Reply] => [`/fonts/${index}`, file("font/ttf", font.file)]),
	]);
}

/** Another site can make a browser send requests here, but not with this Host and this Origin. */
function isOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
	const isLocal = [LOOPBACK, "localhost"].some((name) => host === `${name}:${socket.localPort}`);
	return isLocal && (origin === undefined || origin === `http://${host}`);
}

async function runCommand(request: IncomingMessage, simulator: Simulator): Promise<Reply> {
	if (!(Number(request.headers["content-length"]) <= LARGEST_BODY)) {
		return refusal(413, `A command needs a Content-Length of at most ${LARGEST_BODY} bytes.`);
	}
	let command: Command;
	try {
		command = parseCommand(await text(request));
	} catch (error) {
		return refusal(400, `Bad command: ${(error as Error).message}`);
	}
	const { display, ...frame } = await simulator.send(command);
	return { status: 200, type: "application/json", body: JSON.stringify({ ...frame, svg: toSvg(display) }) };
}

/** Serves the preview on loopback. Port 0 takes any free one. */
export async function servePreview(simulator: Simulator, port: number): Promise<{ server: Server; url: string }> {
	const assets = loadAssets();

	async function answer(request: IncomingMessage): Promise<Reply> {
		if (!isOwnPage(request)) return refusal(403, "The preview answers only its own page, on this machine.");
		if (request.method === "POST" && request.url === "/command") return runCommand(request, simulator);
		return (request.method === "GET" && assets.get(request.url ?? "")) || refusal(404, "Not found.");
	}

	const server = createServer(async (request, response): Promise<void> => {
		const reply = await answer(request).catch((error: Error) => refusal(500, error.message));
		response.writeHead(reply.status, { ...HEADERS, "Content-Type": reply.type }).end(reply.body);
	});
	await once(server.listen(port, LOOPBACK), "listening").catch((error: Error): never => {
		throw new UserError(`Cannot serve on port ${port} (${error.message}). Choose another with --port.`);
	});
	return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}
