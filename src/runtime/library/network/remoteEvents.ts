// The server's and the client's end of a named event. NamedEvent.ts documents the methods.
import { SharedByName } from "../threads/SharedByName";
import { check } from "../util/check";
import { addMethods, type Packed, unpackAll, variadic } from "../util/varargs";
import { Channel, type ChannelKind } from "./Channel";
import { checkUsable, EventEnd } from "./EventEnd";
import { inboxInspectable } from "./Inbox";
import type { EventOptions, ServerEventOptions } from "./NamedEvent";
import { checkSide, PLAYER, REMOTE_NAME } from "./networkRules";

const EVENT_CHANNEL: ChannelKind = {
	folderName: "CacheInspectorEvents",
	inspectable: inboxInspectable("Remote event"),
	takesFires: true,
	openedBy: "NamedEvent.server",
	answeredBy: "Handle",
};

const events = new SharedByName<RemoteEnd>();

class RemoteEnd extends EventEnd {
	public constructor(public readonly channel: Channel) {
		super(channel.inbox);
	}

	protected close(): void {
		events.forget(this);
		this.channel.destroy();
	}
}

class ServerEnd extends RemoteEnd {}
class ClientEnd extends RemoteEnd {}

addMethods(ServerEnd, {
	FireClient: variadic(2, (event: ServerEnd, player: Player, args: Packed) => {
		checkUsable("NamedEvent:FireClient", event);
		check("NamedEvent:FireClient", "player", player, PLAYER);
		event.channel.fire("NamedEvent:FireClient", player, args);
	}),
	FireAllClients: variadic(1, (event: ServerEnd, args: Packed) => {
		checkUsable("NamedEvent:FireAllClients", event);
		event.channel.fire("NamedEvent:FireAllClients", "all", args);
	}),
	InvokeClient: variadic(2, (event: ServerEnd, player: Player, args: Packed) => {
		checkUsable("NamedEvent:InvokeClient", event);
		check("NamedEvent:InvokeClient", "player", player, PLAYER);
		return unpackAll(event.channel.invoke("NamedEvent:InvokeClient", player, args));
	}),
});

addMethods(ClientEnd, {
	FireServer: variadic(1, (event: ClientEnd, args: Packed) => {
		checkUsable("NamedEvent:FireServer", event);
		event.channel.fire("NamedEvent:FireServer", undefined, args);
	}),
	InvokeServer: variadic(1, (event: ClientEnd, args: Packed) => {
		checkUsable("NamedEvent:InvokeServer", event);
		return unpackAll(event.channel.invoke("NamedEvent:InvokeServer", undefined, args));
	}),
});

export function openServerEvent(call: string, name: string, options: ServerEventOptions): EventEnd {
	check(call, "name", name, REMOTE_NAME);
	checkSide(call, "server", "NamedEvent.client");
	const event = events.get(call, name, () => new ServerEnd(new Channel(EVENT_CHANNEL, name)));
	event.channel.configure(options);
	return event;
}

export function openClientEvent(call: string, name: string, options: EventOptions): EventEnd {
	check(call, "name", name, REMOTE_NAME);
	checkSide(call, "client", "NamedEvent.server");
	const event = events.get(call, name, () => new ClientEnd(new Channel(EVENT_CHANNEL, name)));
	event.channel.configure(options);
	return event;
}
