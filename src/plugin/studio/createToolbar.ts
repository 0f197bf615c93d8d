/** An uploaded image, as "rbxassetid://123". While this is empty the buttons show their text. */
const ICON = "";

export interface Toolbar {
	readonly widgetButton: PluginToolbarButton;
	readonly findButton: PluginToolbarButton;
	readonly warningsButton: PluginToolbarButton;
}

export function createToolbar(plugin: Plugin): Toolbar {
	const toolbar = plugin.CreateToolbar("Cache Inspector");

	function createButton(id: string, text: string, tooltip: string): PluginToolbarButton {
		const button = toolbar.CreateButton(id, tooltip, ICON, text);
		// Without this, which the typings lack, the button is dead while a script tab hides the viewport.
		(button as PluginToolbarButton & { ClickableWhenViewportHidden: boolean }).ClickableWhenViewportHidden = true;
		return button;
	}

	return {
		widgetButton: createButton("CacheInspector", "Cache Inspector", "Show caches, pools, signals and leaks"),
		findButton: createButton("FindLeaks", "Find leaks", "Play a test of this place, and list the lines that leak"),
		warningsButton: createButton("LeakWarnings", "Leak Warnings", "Warn of leaks in scripts while you edit"),
	};
}
