import Roact from "@rbxts/roact";
import { useContext, useEffect, useState, withHooks } from "@rbxts/roact-hooked";
import { createTheme, Theme } from "./createTheme";
import type { ThemeSource } from "./ThemeSource";

const ThemeContext = Roact.createContext<Theme | undefined>(undefined);

export const ThemeProvider = withHooks<{ readonly source: ThemeSource }>((props) => {
	const { source } = props;
	const [theme, setTheme] = useState(() => createTheme(source));
	useEffect(() => source.subscribe(() => setTheme(createTheme(source))), [source]);
	return <ThemeContext.Provider value={theme}>{props[Roact.Children]}</ThemeContext.Provider>;
});

export function useTheme(): Theme {
	return useContext(ThemeContext)!;
}
