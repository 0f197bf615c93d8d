import { counted } from "../../../protocol/text";
import type { Coverage, HeapGrowth, Proof, Setback } from "../../../ui/findLeaks/LeakRun";
import type { Drill, Warning } from "../../../ui/WidgetState";
import { describeGrowth } from "../../drill/runDrill";
import { Reading, takeReading } from "../../drill/takeReading";
import type { Copy, Relay } from "../../links/Relay";
import type { Runtimes } from "../../links/Runtimes";
import type { Lifetime } from "../../support/Lifetime";
import { failure, Result, waitForResult } from "../../support/Result";
import { PLAYERS } from "../../links/runMessages";
import { CLIENT_UNHEARD, CLIENT_UNTRACED, fewPlayers, joinedEarly, noPlayers, removedByGame } from "../setbacks";
import { waitUntil } from "../waiting";
import { Cast } from "./Cast";
import { compareHeaps, HeapProfile, readHeapProfile } from "./heapProfile";
import type { Tracing } from "./Tracing";

const RESPAWNS = 2;
/** Lets the scripts of a new player or character run before the next thing happens. */
const PAUSE_SECONDS = 1;
/** Long enough for the relay to have sent what was last reported. */
const SEND_SECONDS = 0.25;
const SPAWN_SECONDS = 10;
/** Three times the runtime's grace, for loops that wait long between turns. */
const SETTLE_SECONDS = 30;
const PROOF_SECONDS = 30;
/** Less growth than one for each respawn of a player is taken for chance. */
const GROWTH_THRESHOLD = RESPAWNS;

export interface SessionTools {
	readonly relay: Relay;
	readonly runtimes: Runtimes;
	readonly warningsIn: (scriptName: string) => ReadonlyArray<Warning>;
	/** `progress` is from 0 to 1. */
	readonly report: (step: string, progress: number, isAddingPlayer?: boolean) => void;
	/** Finished by the caller if it cancels the session's thread. */
	readonly connections: Lifetime;
}

export type Played = { readonly coverage: Coverage; readonly drill?: Drill } | { readonly failure: Setback };

/** What was measured once the first player was in. */
interface Baseline {
	readonly players: number;
	readonly playerName: string;
	readonly clientGap?: Setback;
	readonly serverHeap: Result<HeapProfile>;
	readonly clientHeap: Result<HeapProfile>;
	/** Taken only if a side may not be traced. */
	readonly reading?: Reading;
}

function playerCount(): number {
	return game.GetService("Players").GetPlayers().size();
}

function checkClient(relay: Relay, client: Copy | undefined): Setback | undefined {
	if (!client) return CLIENT_UNHEARD;
	const proof = waitForResult<boolean>((respond) => relay.call(client, "proveTraced", true, respond, PROOF_SECONDS));
	if (!proof.ok) return CLIENT_UNHEARD;
	return proof.value ? undefined : CLIENT_UNTRACED;
}

function takeBaseline({ relay, runtimes }: SessionTools, tracing: Tracing, cast: Cast): Baseline {
	const [player] = cast.members;
	const client = cast.waitForClient(player);
	const clientGap = tracing.hasBegun ? checkClient(relay, client) : undefined;
	return {
		players: playerCount(),
		playerName: player.Name,
		clientGap,
		serverHeap: readHeapProfile(),
		clientHeap: readHeapProfile(player),
		reading: clientGap || tracing.isInDoubt() ? takeReading(relay, runtimes) : undefined,
	};
}

function measureHeaps({ players, playerName, serverHeap, clientHeap }: Baseline, cast: Cast): Array<HeapGrowth> {
	const departures = players === playerCount() ? cast.departures + cast.dropouts : 0;
	const player = cast.members.find(({ Name }) => Name === playerName);
	// A profiler that has failed once is not waited for again.
	const onServer = serverHeap.ok ? readHeapProfile() : serverHeap;
	const onClient = clientHeap.ok && player ? readHeapProfile(player) : failure("The player left.");
	return [
		compareHeaps("Server", serverHeap, onServer, departures),
		compareHeaps(`Client (${playerName})`, clientHeap, onClient, departures),
	];
}

/** Brings in one more player, and says why not if none comes. */
function admit({ report }: SessionTools, cast: Cast): string | undefined {
	const progress = 0.2 + (0.3 * cast.joins) / PLAYERS;
	const step = `Player ${cast.joins + 1} of ${PLAYERS} is joining`;
	report(step, progress, !cast.expectsPlayer());
	task.wait(SEND_SECONDS);
	const joined = cast.join();
	if (!joined.ok) return joined.reason;
	report(step, progress);
	const player = joined.value;
	cast.waitForClient(player);
	const autoLoads = game.GetService("Players").CharacterAutoLoads;
	waitUntil(() => !autoLoads || !player.Parent || player.Character !== undefined, SPAWN_SECONDS);
	task.wait(PAUSE_SECONDS);
	return undefined;
}

function comeAndGo({ report }: SessionTools, cast: Cast): void {
	for (const round of $range(1, RESPAWNS)) {
		report(`Respawning everyone: round ${round} of ${RESPAWNS}`, 0.4 + (0.2 * round) / RESPAWNS);
		cast.respawn();
		task.wait(PAUSE_SECONDS);
	}
	report("Players are leaving", 0.7);
	while (cast.dismissOne()) task.wait(PAUSE_SECONDS / 2);
	for (const second of $range(SETTLE_SECONDS, 1, -1)) {
		report(`Watching what they left behind: ${counted(second, "second")}`, 0.95 - (0.25 * second) / SETTLE_SECONDS);
		task.wait(1);
	}
	cast.forgetDropouts();
}

/** Releases the game, has players join, die and leave, and says what could be seen. Yields; test server only. */
export function playSession(tools: SessionTools, tracing: Tracing, startPlayers: number): Played {
	const { relay, runtimes, report } = tools;
	report("Starting the game", 0.2);
	tracing.releaseAndWait();
	const cast = new Cast(relay, tools.connections, startPlayers);
	task.wait();

	// A test that began with everyone is the second try, after AddPlayers has failed.
	const canAdd = startPlayers < PLAYERS;
	const gaps = new Array<Setback>();
	let baseline: Baseline | undefined;
	while (cast.joins < PLAYERS && (canAdd || cast.expectsPlayer())) {
		const wasAdding = !cast.expectsPlayer();
		const refusal = admit(tools, cast);
		if (refusal !== undefined && wasAdding && cast.joins < 2) return { failure: noPlayers(refusal) };
		if (refusal !== undefined) {
			gaps.push(fewPlayers(cast.joins, refusal));
			break;
		}
		baseline ??= takeBaseline(tools, tracing, cast);
	}
	const early = canAdd ? 0 : cast.enlistEarlyPlayers();
	if (early > 0) gaps.push(joinedEarly(early));
	if (cast.joins === 0) return { failure: noPlayers("No client started.") };
	baseline ??= takeBaseline(tools, tracing, cast);

	comeAndGo(tools, cast);
	report("Measuring", 0.95);
	const heaps = measureHeaps(baseline, cast);
	const traced = tracing.report();
	const { clientGap, reading } = baseline;
	if (clientGap) gaps.unshift(clientGap);
	if (cast.dropouts > 0) gaps.push(removedByGame(cast.dropouts));

	const { joins, respawns, respawnsByPlayer } = cast;
	const isClientWhole = early === 0 && !traced.wasSyncedOver;
	const client: Proof = !tracing.hasBegun || clientGap ? "untraced" : isClientWhole ? "traced" : "partly";
	const server: Proof = traced.proof === "traced" && early > 0 ? "partly" : traced.proof;
	const counts = { total: respawns, byPlayer: respawnsByPlayer };
	const needsDrill = reading !== undefined && (server !== "traced" || client !== "traced");
	return {
		coverage: {
			proofs: { server, client },
			tracedScripts: traced.tracedScripts,
			joins,
			respawns,
			departures: cast.departures + cast.dropouts,
			gaps: [...traced.gaps, ...gaps],
			unseenScripts: traced.unseenScripts,
			heaps,
		},
		drill: needsDrill
			? describeGrowth(reading, takeReading(relay, runtimes), counts, GROWTH_THRESHOLD, tools.warningsIn)
			: undefined,
	};
}
