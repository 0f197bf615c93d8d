// How a cross-server cache looks to the inspector. Studio may be connected to live data, so no button reaches the store.
import type { Fact } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import { finite, peekEntry, storeStats } from "../cache/storeInspection";
import type { Inspectable } from "../Inspectable";
import { messaging } from "./invalidations";
import type { Replica } from "./Replica";

const LOCAL_ONLY = "Clean, Clear, Resize and deleting an entry touch only this server's local copy, never the store.";

function facts({ backend, writer, answers, errors, lastError, isStarted }: Replica): Array<Fact> {
	const list = [
		{ label: "Store", value: backend.label },
		{ label: "Pending writes", value: tostring(writer.pending) },
		{ label: "Hit source", value: `${answers.local} local, ${answers.store} store, ${answers.fallback} fallback` },
		{ label: "Errors", value: lastError === undefined ? "0" : `${errors}, last: ${lastError}` },
	];
	if (!isStarted) return list;
	const [reads, writes] = [backend.reads, backend.writes].map((requests) =>
		math.max(math.floor(requests.budget()), 0),
	);
	const { sent, received, isSubscribed, lastError: messagingError } = messaging;
	const problem = messagingError ?? (isSubscribed ? undefined : "not subscribed yet");
	list.push({ label: "Budget", value: `${counted(reads, "read")}, ${counted(writes, "write")}` });
	list.push({
		label: "Messages",
		value: `${sent} sent, ${received} received${problem === undefined ? "" : `; ${problem}`}`,
	});
	return list;
}

function note(replica: Replica): string {
	if (!replica.isDegraded()) return LOCAL_ONLY;
	const { reads, writes, label } = replica.backend;
	if (reads.isRefused || writes.isRefused) {
		return `Working locally only. To reach ${label}, publish the place and enable Studio access to API services. ${LOCAL_ONLY}`;
	}
	if (!reads.isDown() && !writes.isDown()) {
		return `${label} is turning some writes away, and they are being retried: ${replica.writer.refusal()}. ${LOCAL_ONLY}`;
	}
	return `Working locally while ${label} is failing: ${(reads.isDown() ? reads : writes).lastError}. ${LOCAL_ONLY}`;
}

export const CROSS_SERVER_INSPECTABLE: Inspectable<Replica> = {
	typeName: "Cross-server cache",
	stats: ({ copy, ttl, answers, reader, loads }) => ({
		...storeStats(copy.store),
		ttl: finite(ttl),
		hits: answers.local,
		misses: answers.store + answers.fallback,
		loading: reader.flights.size,
		stuckLoads: loads.stuckCount(),
	}),
	facts,
	note,
	isDegraded: (replica) => replica.isDegraded(),
	entries: {
		keys: ({ copy }) => copy.store.entries.slots,
		peek: ({ copy }, key) => {
			const entry = peekEntry(copy.store, key as string);
			return entry && { ...entry, value: entry.value.shown.value };
		},
		remove: ({ copy }, key) => copy.forget(key as string),
		sweeps: ({ copy }) => copy.store.sweeps,
	},
	clean: ({ copy }) =>
		`Dropped ${counted(copy.store.sweep(), "expired entry", "expired entries")} from the local copy only`,
	clear: ({ copy }) => `Dropped ${counted(copy.clear(), "entry", "entries")} from the local copy only`,
	resize: ({ copy }, size) =>
		`Set the local copy's limit to ${size} and evicted ${counted(copy.resize(size), "entry", "entries")}`,
};
