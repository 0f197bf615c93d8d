import Roact from "@rbxts/roact";
import { useContext } from "@rbxts/roact-hooked";
import type { WidgetActions } from "../WidgetActions";
import type { WidgetStore } from "../WidgetState";
import type { FrameLoop } from "./createFrameLoop";

/** What stays the same for as long as the widget is mounted. */
export interface WidgetServices {
	readonly store: WidgetStore;
	readonly actions: WidgetActions;
	readonly everyFrame: FrameLoop;
	/** Where menus and tooltips go, so that no list clips them. */
	readonly root: PluginGui;
}

export const WidgetContext = Roact.createContext<WidgetServices | undefined>(undefined);

export function useServices(): WidgetServices {
	return useContext(WidgetContext)!;
}

export function useActions(): WidgetActions {
	return useServices().actions;
}
