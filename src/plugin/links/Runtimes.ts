import type { Reply, Request, RuntimeInfo } from "../../protocol/requests";
import { ROLE_NAMES } from "../studio/role";
import { Interval } from "../support/Interval";
import type { Lifetime } from "../support/Lifetime";
import { failure, Respond, Result } from "../support/Result";
import { Bridge } from "./Bridge";
import type { Copy, Relay } from "./Relay";

const PRESENCE_SECONDS = 0.25;

/** A runtime, with the copy of the plugin that shares its DataModel. */
export interface Reachable {
	readonly info: RuntimeInfo;
	readonly copy: Copy;
}

type ReplyOfType<Type> = Extract<Reply, { readonly type: Type }>;

/** "Server", "Client (Ada)", "Server (Actor Pathfinder, stopped)". */
export function runtimeLabel(
	{ side, player, actor }: Omit<RuntimeInfo, "runtimeId" | "release">,
	note?: string,
): string {
	const notes = new Array<string>();
	if (player !== undefined) notes.push(player);
	if (actor !== undefined) notes.push(`Actor ${actor}`);
	if (note !== undefined) notes.push(note);
	return notes.isEmpty() ? ROLE_NAMES[side] : `${ROLE_NAMES[side]} (${notes.join(", ")})`;
}

export function copyLabel({ role, shared }: Copy): string {
	return role === "edit" ? ROLE_NAMES.edit : runtimeLabel({ side: role, player: shared.presence?.player });
}

/** The runtimes of the whole playtest, asked the same way wherever they are. */
export class Runtimes {
	/** Whether this copy's widget is open. */
	widgetOpen = false;

	private readonly bridge?: Bridge;
	private readonly announcing = new Interval(PRESENCE_SECONDS);

	constructor(
		private readonly relay: Relay,
		lifetime: Lifetime,
	) {
		const { role } = relay.own;
		if (role === "edit") return;
		const bridge = new Bridge(role, lifetime);
		this.bridge = bridge;
		relay.handle("askRuntime", ({ runtimeId, request }, respond) => bridge.ask(runtimeId, request, respond));
	}

	list(): Array<Reachable> {
		const reachable = new Array<Reachable>();
		for (const copy of this.relay.copies) {
			for (const info of copy.shared.presence?.runtimes ?? []) reachable.push({ info, copy });
		}
		return reachable;
	}

	ask<Type extends Reply["type"]>(
		{ info, copy }: Reachable,
		request: Request,
		expected: Type,
		respond: Respond<ReplyOfType<Type>>,
	): void {
		this.relay.call(copy, "askRuntime", { runtimeId: info.runtimeId, request }, (result) => {
			if (!result.ok || result.value.type === expected) respond(result as Result<ReplyOfType<Type>>);
			else respond(failure(`The runtime sent "${result.value.type}" in place of "${expected}".`));
		});
	}

	step(): void {
		this.bridge?.step();
		if (!this.announcing.take()) return;
		const localPlayer = this.relay.own.role === "client" ? game.GetService("Players").LocalPlayer : undefined;
		this.relay.share("presence", {
			player: localPlayer?.Name,
			widgetOpen: this.widgetOpen,
			runtimes: this.bridge?.runtimes ?? [],
			fault: this.bridge?.faults.current(),
		});
	}
}
