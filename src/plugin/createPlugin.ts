import { mountWidget } from "../ui/mountWidget";
import type { WidgetStore } from "../ui/WidgetState";
import { createActions } from "./createActions";
import { Inspector } from "./Inspector";
import { createToolbar } from "./studio/createToolbar";
import { currentRole } from "./studio/role";
import { showDockWidget } from "./studio/showDockWidget";
import { studioTheme } from "./studio/studioTheme";
import { Lifetime } from "./support/Lifetime";

/**
 * Starts this DataModel's copy of the plugin: Edit, Server and Client all run the same code. Returns the way to unload
 * it, which leaves no connection, thread or callback behind. Neither yields.
 */
export function createPlugin(plugin: Plugin, runtimeTemplate: Instance): () => void {
	const lifetime = new Lifetime();
	const inspector = new Inspector(plugin, runtimeTemplate, currentRole(), lifetime);
	const actions = createActions(inspector);
	const store: WidgetStore = {
		getState: () => inspector.store.state,
		getObject: (key) => inspector.display.objects.get(key),
		subscribe: (listener) => inspector.store.subscribe(listener),
	};

	const { widgetButton, findButton, warningsButton } = createToolbar(plugin);
	let warningsShownAs = false;
	lifetime.hold(
		warningsButton.Click.Connect(() => actions.setWarningsEnabled(!inspector.settings.warningsEnabled())),
	);
	store.subscribe(() => {
		const { enabled } = store.getState().warnings;
		if (enabled !== warningsShownAs) warningsButton.SetActive(enabled);
		warningsShownAs = enabled;
	});

	const openWidget = showDockWidget(plugin, widgetButton, lifetime, (widget) => {
		inspector.setWidgetOpen(true);
		const unmount = mountWidget(widget, store, actions, studioTheme);
		return () => {
			unmount();
			inspector.setWidgetOpen(false);
		};
	});

	lifetime.hold(
		findButton.Click.Connect(() => {
			// Studio shows a clicked button as pressed until it is told otherwise.
			findButton.SetActive(false);
			openWidget();
			actions.findLeaks();
		}),
	);
	let lastStatus = store.getState().leakRun.stage.status;
	store.subscribe(() => {
		const { status } = store.getState().leakRun.stage;
		if (status !== lastStatus && status !== "idle" && status !== "running") openWidget();
		lastStatus = status;
	});

	// Heartbeat is the one frame event that fires in every DataModel, even while Studio is minimised.
	lifetime.hold(game.GetService("RunService").Heartbeat.Connect(() => inspector.step()));
	return () => lifetime.finish();
}
