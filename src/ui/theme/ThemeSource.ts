/** Studio's theme, as the plugin hands it over. */
export interface ThemeSource {
	/** A colour of the theme that is in use at the moment of the call. */
	readonly getColor: (color: Enum.StudioStyleGuideColor, modifier: Enum.StudioStyleGuideModifier) => Color3;
	/** Calls back after the user switched theme. Returns the way to stop. */
	readonly subscribe: (listener: () => void) => () => void;
}
