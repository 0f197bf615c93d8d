// Talks to a runtime over its bridge as the plugin does, validating every answer. Use it inside `world.run`.
import type { Detail, DetailQuery } from "../../src/protocol/details";
import { openJson, seal } from "../../src/protocol/envelope";
import type { LeakGroup } from "../../src/protocol/leaks";
import type { ObjectSummary } from "../../src/protocol/objects";
import type { Census, Command, Outcome, Poll, Request, Update } from "../../src/protocol/requests";
import * as wire from "../../src/protocol/wire";
import type { World } from "./studio";

export class Viewer {
	public readonly objects = new Map<number, ObjectSummary>();
	public leaks: ReadonlyArray<LeakGroup> = [];
	public revision = 0;
	public bytesReceived = 0;
	private readonly inbox = new Array<string>();
	private readonly toRuntime: BindableEvent;
	private readonly http: HttpService;
	private readonly runtimeId: string;

	public constructor(private readonly world: World) {
		const bridge = `${wire.BRIDGE_SERVICE}.${wire.BRIDGE_NAMES[world.role === "Server" ? "server" : "client"]}`;
		this.http = world.game.GetService("HttpService");
		this.toRuntime = world.find(`${bridge}.${wire.TO_RUNTIME_EVENT}`);
		world.find<BindableEvent>(`${bridge}.${wire.TO_PLUGIN_EVENT}`).Event.Connect((json: string) => {
			this.inbox.push(json);
			this.bytesReceived += json.size();
		});
		const announcement = this.exchange(this.http.JSONEncode(seal({ type: "discover" })));
		assert(announcement.type === "announce");
		this.runtimeId = announcement.runtime.runtimeId;
	}

	/** Sends anything at all and gives the next message back. */
	public exchange(sent: unknown) {
		this.inbox.clear();
		this.toRuntime.Fire(sent);
		const json = this.world.waitUntil(() => this.inbox.shift());
		const opened = openJson(json, (text) => this.http.JSONDecode(text), wire.toPluginShape);
		if (opened.status !== "ok") error(`${opened.status === "malformed" ? opened.problem : "mismatch"} in ${json}`);
		return opened.message;
	}

	/** A request as it goes over the wire. */
	public encode(request: Request) {
		return this.http.JSONEncode(seal({ type: "request", runtimeId: this.runtimeId, requestId: "1", request }));
	}

	public command(command: Command) {
		return this.ask(command) as Outcome;
	}

	public census() {
		return this.ask({ type: "takeCensus" }) as Census;
	}

	public poll(fields: Partial<Poll> = {}) {
		const poll: Poll = {
			type: "poll",
			since: this.revision,
			leaksOnly: false,
			visible: [],
			allRules: true,
			...fields,
		};
		const update = this.ask(poll) as Update;
		if (update.reset) this.objects.clear();
		for (const summary of update.changed) this.objects.set(summary.id, summary);
		for (const id of update.removed) this.objects.delete(id);
		this.leaks = update.leaks ?? this.leaks;
		this.revision = update.revision;
		return update;
	}

	public catchUp() {
		while (this.poll().more);
		return this;
	}

	public find(name: string) {
		this.catchUp();
		return [...this.objects].map(([, summary]) => summary).find((summary) => summary.name === name);
	}

	/** The object with this name, read afresh. */
	public summary(name: string) {
		const { id } = this.find(name) ?? error(`no object is named ${name}`);
		this.poll({ visible: [id] });
		return this.objects.get(id)!;
	}

	public query(name: string, fields: Partial<DetailQuery> = {}): DetailQuery {
		const objectId = this.summary(name).id;
		return { objectId, search: "", sort: "key", descending: false, offset: 0, limit: 50, ...fields };
	}

	/** Polls until the page is ready. */
	public detail(name: string, fields: Partial<DetailQuery> = {}): Detail {
		const query = this.query(name, fields);
		return this.world.waitUntil(() => {
			const { detail } = this.poll({ detail: query });
			return detail !== undefined && detail.progress === undefined && detail;
		});
	}

	public press(button: "clean" | "clear", name: string) {
		return this.command({ type: button, objectId: this.summary(name).id });
	}

	public resize(name: string, size: number) {
		return this.command({ type: "resize", objectId: this.summary(name).id, size });
	}

	private ask(request: Request) {
		const message = this.exchange(this.encode(request));
		if (message.type !== "reply") error(message.type === "complaint" ? message.problem : message.type);
		return message.reply;
	}
}
