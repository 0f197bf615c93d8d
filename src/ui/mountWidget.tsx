import Roact from "@rbxts/roact";
import { createFrameLoop } from "./hooks/createFrameLoop";
import { WidgetContext } from "./hooks/WidgetContext";
import { Widget } from "./shell/Widget";
import { ThemeProvider } from "./theme/ThemeProvider";
import type { ThemeSource } from "./theme/ThemeSource";
import type { WidgetActions } from "./WidgetActions";
import type { WidgetStore } from "./WidgetState";

/** Shows the widget in `parent`, whose ZIndexBehavior must be Sibling. Returns the way to unmount it. */
export function mountWidget(
	parent: PluginGui,
	store: WidgetStore,
	actions: WidgetActions,
	theme: ThemeSource,
): () => void {
	const tree = Roact.mount(
		<WidgetContext.Provider value={{ store, actions, everyFrame: createFrameLoop(), root: parent }}>
			<ThemeProvider source={theme}>
				<Widget Key="Widget" />
			</ThemeProvider>
		</WidgetContext.Provider>,
		parent,
	);
	return () => Roact.unmount(tree);
}
