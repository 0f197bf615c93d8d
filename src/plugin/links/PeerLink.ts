// One PluginConnection. Packets go out in batches, each an envelope in JSON cut into chunks. A chunk's first character
// says whether more follow; that, like the envelope, stays the same in every release.
import { characterBoundary } from "../../protocol/text";
import { Interval } from "../support/Interval";
import { Fault, FaultRecord } from "./Fault";
import { readMessage, writeMessage } from "./json";
import type { Packet } from "./relayMessages";
import { batchShape } from "./relayShapes";

/** The engine states no limits on size or rate, and a message per event is known to freeze Studio. */
const MAX_CHUNK_BYTES = 32_000;
const MIN_CHUNK_BYTES = 1000;
const BATCH_SECONDS = 0.1;
const MAX_CHUNKS = 4096;
const RECOVERY_SECONDS = 2;
const MORE = "+";
const LAST = "=";

export class PeerLink {
	readonly faults = new FaultRecord();
	/** The copy at the other end, once it has said hello. */
	peerId?: string;

	private outbox = new Array<Packet>();
	private chunks = new Array<string>();
	private binding?: RBXScriptConnection;
	private chunkBytes = MAX_CHUNK_BYTES;
	private lostMessage = false;
	private readonly batching = new Interval(BATCH_SECONDS);
	private readonly recovery = new Interval(RECOVERY_SECONDS);

	constructor(private readonly connection: PluginConnection) {}

	/** What arrived earlier may be delivered before this returns. */
	listen(deliver: (packet: Packet) => void): void {
		this.binding = this.connection.BindToMessage((chunk: unknown) => {
			for (const packet of this.assemble(chunk) ?? []) deliver(packet);
		});
	}

	close(): void {
		this.binding?.Disconnect();
	}

	send(packet: Packet): void {
		this.outbox.push(packet);
	}

	/** True when the two ends should tell each other everything again. */
	takeRecovery(): boolean {
		if (!this.lostMessage || !this.recovery.take()) return false;
		this.lostMessage = false;
		return true;
	}

	flush(): void {
		if (this.outbox.isEmpty() || !this.batching.take()) return;
		const batch = this.outbox;
		this.outbox = [];
		const [sent, problem] = pcall(() => this.transmit(writeMessage(batch)));
		if (!sent) this.fail({ status: "malformed", problem: `it could not be sent: ${problem}` });
	}

	private transmit(json: string): void {
		for (let first = 1; first <= json.size();) {
			const last = characterBoundary(json, first + this.chunkBytes - 2);
			const chunk = (last < json.size() ? MORE : LAST) + json.sub(first, last);
			const [sent, problem] = pcall(() => this.connection.SendMessage(chunk));
			if (sent) first = last + 1;
			// The refusal may have been for its size.
			else if (chunk.size() > MIN_CHUNK_BYTES) this.chunkBytes = chunk.size().idiv(2);
			else error(problem, 0);
		}
	}

	private assemble(chunk: unknown): ReadonlyArray<Packet> | undefined {
		const mark = typeIs(chunk, "string") ? chunk.sub(1, 1) : undefined;
		if ((mark !== MORE && mark !== LAST) || this.chunks.size() >= MAX_CHUNKS) {
			this.chunks = [];
			this.fail({ status: "malformed", problem: "it is not a chunk of a message" });
			return undefined;
		}
		this.chunks.push((chunk as string).sub(2));
		if (mark === MORE) return undefined;

		const opened = readMessage(this.chunks.join(""), batchShape);
		this.chunks = [];
		if (opened.status === "ok") return opened.message;
		this.fail(opened);
		return undefined;
	}

	private fail(fault: Fault): void {
		this.faults.note(fault);
		if (fault.status === "malformed") this.lostMessage = true;
	}
}
