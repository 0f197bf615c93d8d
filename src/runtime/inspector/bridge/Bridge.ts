import { openJson, seal } from "../../../protocol/envelope";
import type { Reply, Request, RuntimeInfo } from "../../../protocol/requests";
import { RELEASE } from "../../../protocol/version";
import {
	BRIDGE_NAMES,
	BRIDGE_SERVICE,
	type RequestMessage,
	TO_PLUGIN_EVENT,
	TO_RUNTIME_EVENT,
	type ToPlugin,
	toRuntimeShape,
} from "../../../protocol/wire";
import { playersService } from "../leaks/players";
import { plainText } from "../inspection/plainText";
import { describeError } from "../inspection/preview";

interface Link {
	readonly toRuntime: BindableEvent;
	readonly toPlugin: BindableEvent;
	readonly connection: RBXScriptConnection;
}

function eventIn(folder: Instance, name: string): BindableEvent {
	const found = folder.FindFirstChild(name);
	if (found?.IsA("BindableEvent")) return found;
	const event = new Instance("BindableEvent");
	event.Name = name;
	event.Parent = folder;
	return event;
}

function createFolder(name: string): Folder {
	const folder = new Instance("Folder");
	folder.Name = name;
	folder.Archivable = false;
	return folder;
}

/** The runtime's end of the wire to the plugin. */
export class Bridge {
	private readonly http = game.GetService("HttpService");
	private readonly info: RuntimeInfo;
	private link: Link | undefined;

	/** `answer` may yield. */
	public constructor(private readonly answer: (request: Request) => Reply) {
		const isServer = game.GetService("RunService").IsServer();
		const actor = script.GetActor();
		this.info = {
			runtimeId: this.http.GenerateGUID(false),
			side: isServer ? "server" : "client",
			release: RELEASE,
			player: isServer ? undefined : playersService().LocalPlayer?.Name,
			actor: actor && plainText(actor.Name),
		};
	}

	/** Opens the bridge, and opens it again if the game has removed it or the connection has died with a script. */
	public keepOpen(): void {
		const { link } = this;
		const isIntact =
			link?.connection.Connected && link.toRuntime.IsDescendantOf(game) && link.toPlugin.IsDescendantOf(game);
		// Another plugin or the command bar may require the runtime while editing, when nothing may be added to the place.
		if (isIntact || !game.GetService("RunService").IsRunning()) return;
		link?.connection.Disconnect();

		const service = game.GetService(BRIDGE_SERVICE);
		const name = BRIDGE_NAMES[this.info.side];
		const folder = service.FindFirstChild(name) ?? createFolder(name);
		const toRuntime = eventIn(folder, TO_RUNTIME_EVENT);
		const toPlugin = eventIn(folder, TO_PLUGIN_EVENT);
		this.link = { toRuntime, toPlugin, connection: toRuntime.Event.Connect((json: unknown) => this.receive(json)) };
		folder.Parent = service;
		this.announce();
	}

	private send(message: ToPlugin): void {
		this.link?.toPlugin.Fire(this.http.JSONEncode(seal(message)));
	}

	private announce(): void {
		this.send({ type: "announce", runtime: this.info });
	}

	private complain(problem: string): void {
		this.send({ type: "complaint", runtimeId: this.info.runtimeId, problem });
	}

	private reply({ runtimeId, requestId, request }: RequestMessage): void {
		const [answered, problem] = pcall(() => {
			this.send({ type: "reply", runtimeId, requestId, reply: this.answer(request) });
		});
		if (!answered)
			this.complain(`Cache Inspector's runtime failed on "${request.type}": ${describeError(problem)}`);
	}

	private receive(json: unknown): void {
		const opened = openJson(json, (text) => this.http.JSONDecode(text), toRuntimeShape);
		if (opened.status === "malformed") this.complain(opened.problem);
		else if (opened.status === "mismatch" || opened.message.type === "discover") this.announce();
		else if (opened.message.runtimeId === this.info.runtimeId) this.reply(opened.message);
	}
}
