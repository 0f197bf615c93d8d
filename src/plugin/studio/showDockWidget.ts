import type { Lifetime } from "../support/Lifetime";

const WIDGET_ID = "CacheInspector";
const TITLE = "Cache Inspector";

/** Fills a widget that has just opened, and returns the way to empty it. */
type Mount = (widget: DockWidgetPluginGui) => () => void;

/** Creates the dock widget, which `button` toggles, and gives a way to open it. It is filled only while open. */
export function showDockWidget(
	plugin: Plugin,
	button: PluginToolbarButton,
	lifetime: Lifetime,
	mount: Mount,
): () => void {
	let widget: DockWidgetPluginGui | undefined;
	let unmount: (() => void) | undefined;
	let clickedEarly = false;
	let unloaded = false;
	let isFlickering = false;

	function follow(created: DockWidgetPluginGui): void {
		if (isFlickering) return;
		button.SetActive(created.Enabled);
		if (created.Enabled) {
			unmount ??= mount(created);
		} else {
			unmount?.();
			unmount = undefined;
		}
	}

	function open(): void {
		if (!widget) clickedEarly = true;
		if (!widget || widget.Enabled) return;
		// Rojo's plugin has found that Studio sometimes draws a widget only after this. It is over within the frame.
		isFlickering = true;
		widget.Enabled = true;
		widget.Enabled = false;
		isFlickering = false;
		widget.Enabled = true;
	}

	lifetime.onEnd(() => {
		unloaded = true;
		unmount?.();
	});
	lifetime.hold(
		button.Click.Connect(() => {
			if (widget?.Enabled) widget.Enabled = false;
			else open();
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
		if (clickedEarly) open();
		lifetime.hold(created.GetPropertyChangedSignal("Enabled").Connect(() => follow(created)));
		follow(created);
	});
	return open;
}
