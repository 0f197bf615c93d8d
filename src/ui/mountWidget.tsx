import Roact from "@rbxts/roact";
import type { ThemeSource } from "./theme/ThemeSource";
import type { WidgetActions } from "./WidgetActions";
import type { WidgetStore } from "./WidgetState";

/** Shows the widget in `parent`, whose ZIndexBehavior must be Sibling. Returns the way to unmount it. */
export function mountWidget(
	parent: GuiBase2d,
	_store: WidgetStore,
	_actions: WidgetActions,
	theme: ThemeSource,
): () => void {
	const color = theme.getColor(Enum.StudioStyleGuideColor.MainBackground, Enum.StudioStyleGuideModifier.Default);
	const tree = Roact.mount(<frame Size={UDim2.fromScale(1, 1)} BackgroundColor3={color} />, parent, "Widget");
	return () => Roact.unmount(tree);
}
