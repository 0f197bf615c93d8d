// The tests of the way from a game's runtime to this copy of the plugin.
import type { Census } from "../../protocol/requests";
import { counted } from "../../protocol/text";
import type { Installation, Problem } from "../../ui/WidgetState";
import type { Copy, Relay } from "../links/Relay";
import { copyLabel, Runtimes } from "../links/Runtimes";
import { bridgeFault, NO_EDIT_COPY, NO_PLAY_COPY, NO_RELAY, NOT_INSTALLED, unusedOn } from "../session/problems";
import { notAnswering, notRequired, relayFault } from "../session/problems";
import { waitForResult } from "../support/Result";
import { failed, passed, Probe, REPORT_A_BUG, skipped, Verdict } from "./Probe";

const PLAY_FIRST = "Run Diagnostics again during a playtest.";

function failedWith({ title, remedy }: Problem): Verdict {
	return failed(`${title}.`, remedy);
}

export function probeInstallation({ status, installedRelease, pluginRelease }: Installation): Verdict {
	const versions = `The place has runtime ${installedRelease ?? "of an unknown release"}, the plugin ${pluginRelease}.`;
	if (status === "missing")
		return skipped(`${NOT_INSTALLED.title}.`, "Find leaks needs none. For the library, press Install runtime.");
	if (status === "outdated") return failed(versions, "Press Update runtime while no playtest runs.");
	return status === "newer" ? failed(versions, "Update the plugin in Plugins > Manage Plugins.") : passed(versions);
}

/** Sends text that needs several chunks and has characters of every width. */
function probePeer(relay: Relay, copy: Copy): Verdict {
	const sample = "a\u{e9}\u{20ac}\u{1f600}".rep(8000);
	const sentAt = os.clock();
	const echo = waitForResult<string>((respond) => relay.call(copy, "echo", sample, respond));
	if (!echo.ok) return failed(`A test message did not come back. ${echo.reason}`, REPORT_A_BUG);
	if (echo.value !== sample) return failed("A test message came back changed.", REPORT_A_BUG);
	return passed(`${sample.size()} bytes went there and back in ${math.round((os.clock() - sentAt) * 1000)} ms.`);
}

function probeRelay(relay: Relay, isPlaying: boolean): Verdict {
	if (!relay.star.available) return failedWith(NO_RELAY);
	const fault = relay.star.fault();
	if (fault) return failedWith(relayFault(fault));
	if (!isPlaying) return skipped("PluginConnectionService is there, but no playtest is running.", PLAY_FIRST);
	const peers = relay.copies.filter((copy) => copy !== relay.own).map(copyLabel);
	if (peers.isEmpty()) return failedWith(relay.own.role === "edit" ? NO_PLAY_COPY : NO_EDIT_COPY);
	return passed(`Linked to ${peers.join(", ")}.`);
}

function probeBridge(runtimes: Runtimes, copy: Copy, side: "server" | "client", isInstalled: boolean): Verdict {
	const fault = copy.shared.presence?.fault;
	if (fault) return failedWith(bridgeFault(side, fault));
	const hosted = runtimes.list().filter((runtime) => runtime.copy === copy);
	if (runtimes.list().isEmpty()) return failedWith(isInstalled ? notRequired(side) : NOT_INSTALLED);
	if (hosted.isEmpty()) {
		const { title, remedy } = unusedOn(side);
		return skipped(`${title}.`, remedy);
	}
	let objects = 0;
	for (const runtime of hosted) {
		const census = waitForResult<Census>((respond) =>
			runtimes.ask(runtime, { type: "takeCensus" }, "census", respond),
		);
		if (!census.ok) return failedWith(notAnswering("The runtime", census.reason));
		objects += census.value.objects.size();
	}
	return passed(`${counted(hosted.size(), "runtime")} answered, with ${counted(objects, "object")}.`);
}

export function linkProbes(relay: Relay, runtimes: Runtimes, isPlaying: boolean, isInstalled: boolean): Array<Probe> {
	const bridges = new Array<Probe>();
	const relays: Array<Probe> = [{ name: "Relay", run: () => probeRelay(relay, isPlaying) }];
	for (const copy of relay.copies) {
		const { role } = copy;
		if (copy !== relay.own) relays.push({ name: `Relay to ${copyLabel(copy)}`, run: () => probePeer(relay, copy) });
		if (role === "edit") continue;
		bridges.push({
			name: `Bridge on ${copyLabel(copy)}`,
			run: () => probeBridge(runtimes, copy, role, isInstalled),
		});
	}
	if (bridges.isEmpty()) bridges.push({ name: "Bridge", run: () => skipped("No playtest is in reach.", PLAY_FIRST) });
	return [...bridges, ...relays];
}
