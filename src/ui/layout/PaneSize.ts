import Roact from "@rbxts/roact";
import { useContext } from "@rbxts/roact-hooked";

/** The width of the pane that a component is in, and the height of the whole widget. */
export const PaneSize = Roact.createContext(new Vector2(0, 0));

export function usePaneSize(): Vector2 {
	return useContext(PaneSize);
}

/** True in a dock so low that a pane has room for one thing at a time. */
export function useIsShort(): boolean {
	return usePaneSize().Y < 440;
}
