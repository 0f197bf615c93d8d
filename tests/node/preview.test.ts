import assert from "node:assert/strict";
import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { after, test } from "node:test";
import { main } from "../../scripts/preview";
import { servePreview } from "../../scripts/preview/servePreview";
import { type Frame, startSimulator } from "../../scripts/preview/startSimulator";

const simulator = startSimulator();
const { server, url } = await servePreview(simulator, 0);
const { address, port } = server.address() as AddressInfo;

after(() => {
	server.close().closeAllConnections();
	simulator.stop();
});

// Unlike fetch, this can set Host.
async function post(body: string, headers: Record<string, string> = {}) {
	const sent = request(`${url}command`, { method: "POST", headers }).end(body);
	const [response] = (await once(sent, "response")) as [IncomingMessage];
	return { status: response.statusCode, body: await text(response) };
}

async function send(type: string, fields: object = {}): Promise<Omit<Frame, "display"> & { svg: string }> {
	const { status, body } = await post(JSON.stringify({ type, ...fields }));
	assert.equal(status, 200, body);
	const frame = JSON.parse(body);
	assert.equal(frame.errors, "");
	return frame;
}

const pass = (seconds: number) => send("wait", { seconds });

/** Clicks as the page does, at the place where the picture shows a text. */
async function clickText(label: string) {
	const { svg } = await pass(0.5);
	const [, x, y] = new RegExp(`<text x="(\\d+)" y="(\\d+)"[^>]*>${label}`).exec(svg) ?? assert.fail(`no ${label}`);
	await send("move", { x: Number(x) + 3, y: Number(y) - 3 });
	await send("press");
	await send("release");
	return pass(1);
}

test("serves the page and its fonts on loopback, and nothing else", async () => {
	assert.equal(address, "127.0.0.1");
	assert.match(await (await fetch(url)).text(), /<title>Cache Inspector preview/);
	assert.match(await (await fetch(`${url}fonts.css`)).text(), /Inconsolata/);
	assert.equal((await fetch(`${url}fonts/0`)).headers.get("content-type"), "font/ttf");
	assert.equal((await fetch(`${url}package.json`)).status, 404);
});

test("refuses another Host or Origin", async () => {
	const status = async (headers: Record<string, string>) => (await post('{"type":"exit"}', headers)).status;
	assert.equal(await status({ Host: `other.test:${port}` }), 403);
	assert.equal(await status({ Origin: "http://other.test" }), 403);
	assert.equal(await status({ Origin: "null" }), 403);
	assert.equal(await status({ Host: `localhost:${port}`, Origin: `http://localhost:${port}` }), 200);
});

test("refuses a bad command with the reason", async () => {
	for (const body of ["{", "null", '{"type":"constructor"}', '{"type":"text","text":"\\ud800"}']) {
		assert.equal((await post(body)).status, 400, body);
	}
	assert.match((await post('{"type":"resize","width":-1}')).body, /width must be a number from 200 to 3000, not -1/);
	assert.equal((await post(" ".repeat(20_000))).status, 413);
	assert.match((await send("leave")).problem ?? "", /Press Play first/);
});

test("refuses a port that is invalid or taken", async () => {
	await assert.rejects(main(["--port", "http"]), /--port must be a whole number/);
	await assert.rejects(servePreview(simulator, port), /Choose another with --port/);
});

test("opens on a game with no runtime, where Find leaks starts a test that can be cancelled", async () => {
	assert.match((await pass(0)).text, /Install runtime/);
	assert.match((await clickText("Find leaks")).text, /live data stores/);
	await clickText("Start");
	assert.match((await pass(2)).text, /Player \d of 3 is joining/);
	assert.equal((await send("copy", { copy: "Server" })).state.copy, "Server");
	await clickText("Leaks");
	await clickText("Cancel");
	const { state, text } = await pass(3);
	assert.deepEqual([state.copy, state.isPlaying], ["Edit", false]);
	assert.match(text, /Cancelled/);
});

test("clicks and types in the real widget", async () => {
	await send("game", { game: "Arena" });
	assert.match((await clickText("Caches")).text, /Ranks/);
	await clickText("Search");
	await send("text", { text: "Greetx" });
	await send("key", { key: "Backspace" });
	const { text } = await pass(1);
	assert.match(text, /Greetings/);
	assert.doesNotMatch(text, /Ranks/);
});

test("shows the leaks of a player who joined and left, and scrolls them", async () => {
	assert.doesNotMatch((await clickText("Leaks")).text, /Profiles/);
	assert.equal((await send("join")).state.guests, 1);
	await pass(1);
	await send("respawn");
	await send("leave");
	assert.match((await pass(15)).text, /Profiles/);
	await send("resize", { width: 300, height: 240 });
	const before = await send("move", { x: 150, y: 200 });
	assert.match(before.svg, /^<svg [^>]*width="300" height="240"/);
	assert.notEqual((await send("wheel", { pixels: 200 })).text, before.text);
});

test("switches theme and copy, stops and plays again", async () => {
	const firstFill = ({ svg }: { svg: string }) => /fill="(#\w+)"/.exec(svg)?.[1];
	assert.equal(firstFill(await pass(0)), "#2e2e2e");
	assert.equal(firstFill(await send("theme", { theme: "Light" })), "#ffffff");
	assert.equal((await send("copy", { copy: "Server" })).state.copy, "Server");
	assert.deepEqual((await send("stop")).state, {
		game: "Arena",
		copy: "Edit",
		theme: "Light",
		isPlaying: false,
		players: 0,
		guests: 0,
	});
	assert.match((await send("join")).problem ?? "", /Press Play first/);
	assert.equal((await send("play")).state.copy, "Client");
});
