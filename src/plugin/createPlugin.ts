import { mountWidget } from "../ui/mountWidget";
import type { WidgetActions } from "../ui/WidgetActions";
import type { WidgetStore } from "../ui/WidgetState";
import { createActions } from "./createActions";
import { Inspector } from "./Inspector";
import { createToolbar } from "./studio/createToolbar";
import { currentRole } from "./studio/role";
import { showDockWidget } from "./studio/showDockWidget";
import { studioTheme } from "./studio/studioTheme";
import { Lifetime } from "./support/Lifetime";

export interface RunningPlugin {
	/** What the widget shows, and what its controls do. */
	readonly store: WidgetStore;
	readonly actions: WidgetActions;
	/** Does not yield, and leaves no connection, thread or callback behind. */
	readonly unload: () => void;
}

/** Starts this DataModel's copy of the plugin. Edit, Server and Client all run the same code. Does not yield. */
export function createPlugin(plugin: Plugin, runtimeTemplate: Instance): RunningPlugin {
	const lifetime = new Lifetime();
	const inspector = new Inspector(plugin, runtimeTemplate, currentRole(), lifetime);
	const actions = createActions(inspector);
	const store: WidgetStore = {
		getState: () => inspector.store.state,
		getObject: (key) => inspector.display.objects.get(key),
		subscribe: (listener) => inspector.store.subscribe(listener),
	};

	const { widgetButton, warningsButton } = createToolbar(plugin);
	let warningsShownAs = false;
	lifetime.hold(
		warningsButton.Click.Connect(() => actions.setWarningsEnabled(!inspector.settings.warningsEnabled())),
	);
	store.subscribe(() => {
		const { enabled } = store.getState().warnings;
		if (enabled !== warningsShownAs) warningsButton.SetActive(enabled);
		warningsShownAs = enabled;
	});

	showDockWidget(plugin, widgetButton, lifetime, (widget) => {
		inspector.setWidgetOpen(true);
		const unmount = mountWidget(widget, store, actions, studioTheme);
		return () => {
			unmount();
			inspector.setWidgetOpen(false);
		};
	});

	// Heartbeat is the one frame event that fires in every DataModel, even while Studio is minimised.
	lifetime.hold(game.GetService("RunService").Heartbeat.Connect(() => inspector.step()));
	return { store, actions, unload: () => lifetime.finish() };
}
