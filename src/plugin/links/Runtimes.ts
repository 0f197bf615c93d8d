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
	/** From 1, among that DataModel's runtimes. Each Actor that requires the runtime loads its own. */
	readonly position: number;
}

type ReplyOfType<Type> = Extract<Reply, { readonly type: Type }>;

/** "Server", "Client (Ada)", "Server (runtime 2, stopped)". */
export function runtimeLabel({ info, position }: Reachable, note?: string): string {
	const notes = new Array<string>();
	if (info.player !== undefined) notes.push(info.player);
	if (info.actor !== undefined) notes.push(`Actor ${info.actor}`);
	else if (position > 1) notes.push(`runtime ${position}`);
	if (note !== undefined) notes.push(note);
	return notes.isEmpty() ? ROLE_NAMES[info.side] : `${ROLE_NAMES[info.side]} (${notes.join(", ")})`;
}

export function copyLabel({ role, shared }: Copy): string {
	const player = shared.presence?.player;
	return player === undefined ? ROLE_NAMES[role] : `${ROLE_NAMES[role]} (${player})`;
}

/** The runtimes of the whole playtest, asked the same way wherever they are. */
export class Runtimes {
	/** Whether this copy's widget is open. */
	widgetOpen = false;
	/** Set on a client that is leaving its test, whose runtimes are then offered no more. */
	isWithdrawn = false;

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
			copy.shared.presence?.runtimes.forEach((info, index) =>
				reachable.push({ info, copy, position: index + 1 }),
			);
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
			runtimes: this.bridge && !this.isWithdrawn ? this.bridge.runtimes : [],
			fault: this.bridge?.faults.current(),
		});
	}
}
