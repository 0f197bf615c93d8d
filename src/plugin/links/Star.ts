import { PROTOCOL_VERSION, RELEASE } from "../../protocol/version";
import { optionalService } from "../studio/optionalService";
import type { Role } from "../studio/role";
import type { Lifetime } from "../support/Lifetime";
import type { Fault } from "./Fault";
import { PeerLink } from "./PeerLink";
import type { Answer, Call, Hello, Packet, Share } from "./relayMessages";

export interface StarListener {
	readonly onPacket: (packet: Share | Call | Answer) => void;
	/** The ids of the copies that are still in reach. */
	readonly onRoster: (copyIds: ReadonlyArray<string>) => void;
	/** What a copy that has just said hello must be told. */
	readonly catchUp: () => ReadonlyArray<Share>;
}

/** Carries packets between copies of the plugin. Play copies are linked only to Edit, which passes theirs on. */
export class Star {
	/** False where Studio has no PluginConnectionService. */
	available = false;

	private readonly links = new Map<PluginConnection, PeerLink>();

	constructor(
		private readonly id: string,
		private readonly role: Role,
		private readonly listener: StarListener,
	) {}

	start(lifetime: Lifetime): void {
		const service = optionalService("PluginConnectionService");
		if (!service) return;
		const target = Enum.PluginConnectionTargetType[this.role === "edit" ? "Test" : "Edit"];
		lifetime.onEnd(() => this.links.forEach((link) => link.close()));
		[this.available] = pcall(() => {
			// The typings lack this event. Listening comes before listing, so that no connection falls in between.
			const { Connected } = service as unknown as { Connected: RBXScriptSignal<(to: PluginConnection) => void> };
			lifetime.hold(Connected.Connect((connection) => connection.Type === target && this.adopt(connection)));
			for (const connection of service.GetPluginConnectionsOfType(target)) {
				this.adopt(connection as PluginConnection);
			}
		});
	}

	/** Studio links DataModels whether or not it loads the plugin in them. */
	hasLinks(): boolean {
		return !this.links.isEmpty();
	}

	fault(): Fault | undefined {
		for (const [, link] of this.links) {
			const fault = link.faults.current();
			if (fault) return fault;
		}
		return undefined;
	}

	sendTo(copyId: string, packet: Packet): void {
		for (const [, link] of this.links) {
			if (this.role !== "edit" || link.peerId === copyId) link.send(packet);
		}
	}

	broadcast(packet: Packet, except?: PeerLink): void {
		for (const [, link] of this.links) {
			if (link !== except && link.peerId !== undefined) link.send(packet);
		}
	}

	step(): void {
		for (const [connection, link] of this.links) {
			if (connection.Connected) {
				if (link.takeRecovery()) this.sayHello(link, false);
				link.flush();
			} else {
				this.links.delete(connection);
				link.close();
				this.losePeer(link);
			}
		}
	}

	private adopt(connection: PluginConnection): void {
		if (this.links.has(connection) || !connection.Connected) return;
		const link = new PeerLink(connection);
		this.links.set(connection, link);
		this.sayHello(link, false);
		link.listen((packet) => this.receive(link, packet));
	}

	private sayHello(link: PeerLink, isAnswer: boolean): void {
		link.send({ type: "hello", from: this.id, role: this.role, release: RELEASE, isAnswer });
	}

	private losePeer(link: PeerLink): void {
		if (link.peerId === undefined) return;
		link.peerId = undefined;
		this.takeRoll();
	}

	private takeRoll(): void {
		const copies = [this.id];
		for (const [, { peerId }] of this.links) {
			if (peerId !== undefined) copies.push(peerId);
		}
		if (this.role === "edit") this.broadcast({ type: "roster", copies });
		this.listener.onRoster(copies);
	}

	private greet(link: PeerLink, hello: Hello): void {
		// A reloaded plugin speaks over the same connection under a new id.
		if (link.peerId !== hello.from) this.losePeer(link);
		if (!hello.isAnswer) this.sayHello(link, true);
		if (hello.release !== RELEASE) {
			return link.faults.note({ status: "mismatch", version: PROTOCOL_VERSION, release: hello.release });
		}
		link.faults.forgetMismatch();
		link.peerId = hello.from;
		if (this.role === "edit") this.takeRoll();
		for (const share of this.listener.catchUp()) {
			if (share.from !== hello.from) link.send(share);
		}
	}

	private receive(link: PeerLink, packet: Packet): void {
		if (packet.type === "hello") return this.greet(link, packet);
		if (link.peerId === undefined) return;
		if (packet.type === "roster") return this.listener.onRoster(packet.copies);
		if (packet.type === "share") this.broadcast(packet, link);
		if (packet.type === "share" || packet.to === this.id) this.listener.onPacket(packet);
		else if (this.role === "edit") this.sendTo(packet.to, packet);
	}
}
