import type { Listenable } from "../signal/Listenable";
import type { Connection } from "../signal/Listener";
import { checkOptions, LIST, TABLE } from "../util/check";
import { checkGuards, type Guard } from "./guards";
import { checkRateLimit, type RateLimit } from "./MessageFilter";
import { TIMEOUT } from "./networkRules";
import { openClientEvent, openServerEvent } from "./remoteEvents";
import { openSameSideEvent } from "./SameSideEventObject";

export interface EventOptions {
	/** Seconds to wait for a remote, a handler or an answer. Default 10. */
	readonly timeout?: number;
}

export interface ServerEventOptions extends EventOptions {
	/** Fires and invocations from one player past this rate are refused. Default no limit. */
	readonly rateLimit?: RateLimit;
	/** One for each argument from a client. A message that fails one, or has more arguments, is refused. */
	readonly guards?: ReadonlyArray<Guard>;
}

/** One direction of an event is typed as a function: its parameters are sent, and an invocation gives its result. */
type Message = (...args: Array<never>) => unknown;
type FromPlayer<M extends Message> = [player: Player, ...args: Parameters<M>];

interface Receiver<Args extends Array<unknown>, Result> extends Listenable<Args> {
	/** Sets the function that answers invocations. It may yield. A second one is an error until this is disconnected. */
	Handle(callback: (...args: Args) => Result, owner?: Instance): Connection;
	/** Disconnects the listeners and the handler. */
	DisconnectAll(): void;
	/** Disconnects everything, fails the invocations under way and frees the name on this side. */
	Destroy(): void;
}

/** The types are a promise that a client need not keep: check what arrives with `guards`. */
export interface ServerEvent<ToServer extends Message, ToClient extends Message> extends Receiver<
	FromPlayer<ToServer>,
	ReturnType<ToServer>
> {
	/** Does nothing for a player who has left. */
	FireClient(player: Player, ...args: Parameters<ToClient>): void;
	FireAllClients(...args: Parameters<ToClient>): void;
	/** Yields for the client's answer. Throws on a timeout, if its handler fails, or as soon as the player leaves. */
	InvokeClient(player: Player, ...args: Parameters<ToClient>): ReturnType<ToClient>;
}

export interface ClientEvent<ToServer extends Message, ToClient extends Message> extends Receiver<
	Parameters<ToClient>,
	ReturnType<ToClient>
> {
	/** Yields only until the server has opened the event, and throws if it has not by the timeout. */
	FireServer(...args: Parameters<ToServer>): void;
	/** Yields for the server's answer. Throws on a timeout, on a refusal, or if its handler fails. */
	InvokeServer(...args: Parameters<ToServer>): ReturnType<ToServer>;
}

export interface SameSideEvent<M extends Message> extends Receiver<Parameters<M>, ReturnType<M>> {
	Fire(...args: Parameters<M>): void;
	/** Gives the handler's results or throws its error. Throws if there is no answer by the timeout. */
	Invoke(...args: Parameters<M>): ReturnType<M>;
}

/** Each function gives the one event that scripts on this side know by `name`. Options given again replace earlier ones. */
export interface NamedEventLibrary {
	/** The server's end. It makes the remote. */
	readonly server: <ToServer extends Message = () => void, ToClient extends Message = () => void>(
		name: string,
		options?: ServerEventOptions,
	) => ServerEvent<ToServer, ToClient>;
	/** A client's end. It does not yield. */
	readonly client: <ToServer extends Message = () => void, ToClient extends Message = () => void>(
		name: string,
		options?: EventOptions,
	) => ClientEvent<ToServer, ToClient>;
	/** Between the scripts of one side. It needs no Instance, and passes any value by reference. */
	readonly sameSide: <M extends Message = () => void>(name: string, options?: EventOptions) => SameSideEvent<M>;
}

const EVENT_RULES = { timeout: TIMEOUT };
const SERVER_RULES = { timeout: TIMEOUT, rateLimit: TABLE, guards: LIST };

function server(name: string, given?: ServerEventOptions): unknown {
	const call = "NamedEvent.server";
	const options = checkOptions(call, given, SERVER_RULES);
	checkRateLimit(call, options.rateLimit);
	checkGuards(call, options.guards);
	return openServerEvent(call, name, options);
}

function client(name: string, options?: EventOptions): unknown {
	return openClientEvent("NamedEvent.client", name, checkOptions("NamedEvent.client", options, EVENT_RULES));
}

function sameSide(name: string, options?: EventOptions): unknown {
	return openSameSideEvent("NamedEvent.sameSide", name, checkOptions("NamedEvent.sameSide", options, EVENT_RULES));
}

export const NamedEvent = { server, client, sameSide } as NamedEventLibrary;
