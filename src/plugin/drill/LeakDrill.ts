import type { Drill, Warning } from "../../ui/WidgetState";
import type { Copy, Relay } from "../links/Relay";
import type { Runtimes } from "../links/Runtimes";
import { findScript } from "../places/scripts";
import type { Mirrors } from "../store/Mirrors";
import type { Store } from "../store/Store";
import { Lifetime } from "../support/Lifetime";
import { success } from "../support/Result";
import { safeText } from "../support/safeText";
import type { ScriptFindings } from "../warnings/ScriptFindings";
import { readHoldings } from "./readHoldings";
import { runDrill } from "./runDrill";
import { takeReading } from "./takeReading";

const IDLE: Drill = { status: "idle" };
const NO_SERVER = "The drill runs on the server, which cannot be reached from here. Switch Studio to the Server view.";
const CUT_SHORT: Drill = { status: "failed", reason: "The playtest ended before the drill did." };

/** The leak drill. Any copy may start or cancel it; the Server copy runs it and shares how it is going. */
export class LeakDrill {
	private thread?: thread;
	private followedCopies?: ReadonlyArray<Copy>;
	private readonly connections = new Lifetime();

	constructor(
		private readonly relay: Relay,
		private readonly runtimes: Runtimes,
		private readonly mirrors: Mirrors,
		private readonly findings: ScriptFindings,
		private readonly store: Store,
	) {
		relay.handle("readHoldings", (_, respond) => task.spawn(() => respond(readHoldings())));
		if (relay.own.role !== "server") return;
		relay.handle("setDrillRunning", (running, respond) => {
			if (running) this.start();
			else this.stop();
			respond(success(true));
		});
	}

	setRunning(running: boolean): void {
		const server = this.relay.find("server");
		if (!server) return this.store.notify(false, NO_SERVER);
		this.relay.call(server, "setDrillRunning", running, (result) => {
			if (!result.ok) this.store.notify(false, result.reason);
		});
	}

	stop(): void {
		if (!this.thread) return;
		// The thread only ever waits in `task.wait`, where it is safe to cancel.
		if (coroutine.status(this.thread) === "suspended") task.cancel(this.thread);
		this.finish(IDLE);
	}

	step(): void {
		if (this.followedCopies === this.relay.copies) return;
		this.followedCopies = this.relay.copies;
		const server = this.relay.find("server");
		const { status } = this.store.state.drill;
		// A result stays on show after Stop, which is when its scripts can be fixed.
		if (server) this.store.set("drill", server.shared.drill ?? IDLE);
		else if (status === "running") this.store.set("drill", CUT_SHORT);
	}

	private start(): void {
		if (this.thread) return;
		this.thread = coroutine.create(() => {
			const [ok, outcome] = pcall(runDrill, {
				takeReading: () => takeReading(this.relay, this.runtimes),
				warningsIn: (scriptName) => this.warningsIn(scriptName),
				report: (step, progress) => this.relay.share("drill", { status: "running", step, progress }),
				connections: this.connections,
			});
			this.finish(ok ? outcome : { status: "failed", reason: safeText(`The drill hit an error: ${outcome}`) });
		});
		task.spawn(this.thread);
	}

	private finish(outcome: Drill): void {
		this.thread = undefined;
		this.connections.finish();
		this.relay.share("drill", outcome);
	}

	/** The server has every script's original, so this works with warnings off and with Edit out of reach. */
	warningsIn(scriptName: string): ReadonlyArray<Warning> {
		const container = findScript(scriptName);
		this.findings.confirmations.update(this.mirrors.all);
		return container ? this.findings.warningsIn(container) : [];
	}
}
