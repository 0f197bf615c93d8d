import type { Warning } from "../ui/WidgetState";
import { Diagnostics } from "./diagnostics/Diagnostics";
import { LeakDrill } from "./drill/LeakDrill";
import { FindLeaks } from "./findLeaks/FindLeaks";
import { Installer } from "./install/Installer";
import { RuntimeLocator } from "./install/RuntimeLocator";
import { Relay } from "./links/Relay";
import { Runtimes } from "./links/Runtimes";
import { Excerpts } from "./places/Excerpts";
import { ScriptOpener } from "./places/ScriptOpener";
import { ReportWriter } from "./report/ReportWriter";
import { SessionTracker } from "./session/SessionTracker";
import { Settings } from "./settings/Settings";
import { Commands } from "./store/Commands";
import { Display } from "./store/Display";
import { initialState } from "./store/initialState";
import { Mirrors } from "./store/Mirrors";
import { OutputWarnings } from "./store/OutputWarnings";
import { Poller } from "./store/Poller";
import { Store } from "./store/Store";
import type { Role } from "./studio/role";
import { createGuard } from "./support/createGuard";
import type { Lifetime } from "./support/Lifetime";
import { LeakWarnings } from "./warnings/LeakWarnings";

/** Everything behind the widget, in one copy of the plugin: its parts, and the order in which they work each frame. */
export class Inspector {
	readonly store: Store;
	readonly settings: Settings;
	readonly display: Display;
	readonly poller: Poller;
	readonly commands: Commands;
	readonly installer: Installer;
	readonly excerpts: Excerpts;
	readonly opener: ScriptOpener;
	readonly drill: LeakDrill;
	readonly findLeaks: FindLeaks;
	readonly diagnostics: Diagnostics;

	private readonly relay: Relay;
	private readonly runtimes: Runtimes;
	private readonly mirrors: Mirrors;
	private readonly session: SessionTracker;
	private readonly warnings: LeakWarnings;
	private readonly output: OutputWarnings;
	private readonly reports: ReportWriter;

	private readonly guard = createGuard();
	private readonly steps: ReadonlyArray<() => void> = [
		() => this.runtimes.step(),
		() => this.settings.step(),
		() => this.mirrors.step(),
		() => this.installer.step(this.runtimes.widgetOpen),
		() => this.findLeaks.step(),
		() => this.session.step(),
		() => this.poller.step(),
		() => this.display.step(),
		() => this.output.step(),
		() => this.warnings.step(),
		() => this.drill.step(),
		() => this.reports.step(this.runtimes.widgetOpen),
		// Last, so that what this frame has to send and to show does not wait for the next.
		() => this.relay.step(),
		() => this.store.step(),
	];

	constructor(plugin: Plugin, runtimeTemplate: Instance, role: Role, lifetime: Lifetime) {
		const store = (this.store = new Store(initialState(role)));
		const relay = (this.relay = new Relay(role));
		const runtimes = (this.runtimes = new Runtimes(relay, lifetime));
		const mirrors = (this.mirrors = new Mirrors(relay, runtimes));
		const locator = new RuntimeLocator(lifetime);

		this.settings = new Settings(plugin, relay);
		this.display = new Display(store, mirrors, this.settings);
		this.poller = new Poller(relay, runtimes, mirrors, this.display.objects, store);
		this.commands = new Commands(runtimes, mirrors, this.display, store);
		this.output = new OutputWarnings(relay, mirrors, this.settings);
		this.reports = new ReportWriter(this.display, store);
		this.session = new SessionTracker(relay, mirrors, this.display, store);
		this.installer = new Installer(runtimeTemplate, locator, this.session, relay, store);
		this.warnings = new LeakWarnings(relay, mirrors, this.settings, locator, store);
		this.excerpts = new Excerpts(relay, store);
		this.opener = new ScriptOpener(relay, store, (key) => this.warnings.scriptOf(key));
		this.drill = new LeakDrill(relay, runtimes, mirrors, this.warnings.findings, store);
		const { settings, session, display } = this;
		const warningsIn = (scriptName: string): ReadonlyArray<Warning> => this.drill.warningsIn(scriptName);
		this.findLeaks = new FindLeaks(
			{ relay, runtimes, mirrors, locator, runtimeTemplate, store, settings, session, display, warningsIn },
			lifetime,
		);
		this.diagnostics = new Diagnostics(plugin, relay, runtimes, this.session, store);

		relay.start(lifetime);
		lifetime.onEnd(() => this.warnings.stop());
		lifetime.onEnd(() => this.drill.stop());
		lifetime.onEnd(() => this.diagnostics.stop());
	}

	setWidgetOpen(open: boolean): void {
		this.runtimes.widgetOpen = open;
		this.poller.hurry();
		// A widget that opens would show the last one again.
		this.store.set("notice", undefined);
		if (open) this.installer.refresh();
		else this.display.noteLeaksSeen();
	}

	step(): void {
		for (const step of this.steps) this.guard(step);
	}
}
