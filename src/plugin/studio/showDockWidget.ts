import type { Lifetime } from "../support/Lifetime";

const WIDGET_ID = "CacheInspector";
const TITLE = "Cache Inspector";

/** Fills a widget that has just opened, and returns the way to empty it. */
type Mount = (widget: DockWidgetPluginGui) => () => void;

/** Creates the dock widget, which `button` toggles. It is filled only while open. Does not yield. */
export function showDockWidget(plugin: Plugin, button: PluginToolbarButton, lifetime: Lifetime, mount: Mount): void {
	let widget: DockWidgetPluginGui | undefined;
	let unmount: (() => void) | undefined;
	let clickedEarly = false;
	let unloaded = false;

	function follow(created: DockWidgetPluginGui): void {
		button.SetActive(created.Enabled);
		if (created.Enabled) {
			unmount ??= mount(created);
		} else {
			unmount?.();
			unmount = undefined;
		}
	}

	lifetime.onEnd(() => {
		unloaded = true;
		unmount?.();
	});
	lifetime.hold(
		button.Click.Connect(() => {
			if (widget) widget.Enabled = !widget.Enabled;
			else clickedEarly = true;
		}),
	);

	task.spawn(() => {
		const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Right, false, false, 600, 520, 300, 240);
		const created = plugin.CreateDockWidgetPluginGuiAsync(WIDGET_ID, info);
		if (unloaded) {
			created.Destroy();
			return;
		}
		widget = created;
		created.Name = WIDGET_ID;
		// The typings lack this property.
		(created as DockWidgetPluginGui & { Title: string }).Title = TITLE;
		created.ZIndexBehavior = Enum.ZIndexBehavior.Sibling;
		if (clickedEarly) created.Enabled = true;
		lifetime.hold(created.GetPropertyChangedSignal("Enabled").Connect(() => follow(created)));
		follow(created);
	});
}
