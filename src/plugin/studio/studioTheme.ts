import type { ThemeSource } from "../../ui/theme/ThemeSource";

export const studioTheme: ThemeSource = {
	getColor: (color, modifier) => (settings().Studio.Theme as StudioTheme).GetColor(color, modifier),
	subscribe: (listener) => {
		const connection = settings().Studio.ThemeChanged.Connect(listener);
		return () => connection.Disconnect();
	},
};
