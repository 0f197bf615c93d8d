import type { ThemeSource } from "./ThemeSource";

/** What a colour is for. Components ask for a role and never hold a colour of their own. */
export type Role =
	| "background"
	| "bar"
	| "card"
	| "hover"
	| "selected"
	| "border"
	| "track"
	| "text"
	| "strong"
	| "subtle"
	| "disabled"
	| "link"
	| "accent"
	| "primary"
	| "destructive"
	| "onPrimary"
	| "button"
	| "buttonBorder"
	| "input"
	| "code"
	| "good"
	| "warning"
	| "danger";

export type Theme = Readonly<Record<Role, Color3>>;

const BLACK = new Color3(0, 0, 0);
const WHITE = new Color3(1, 1, 1);
/** Studio's style guide has no colour for success. */
const GREEN = Color3.fromRGB(46, 170, 96);
/** The least contrast that the web accessibility guidelines allow for small text. */
const LEGIBLE_CONTRAST = 4.5;

function linear(channel: number): number {
	return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

function luminance(color: Color3): number {
	return 0.2126 * linear(color.R) + 0.7152 * linear(color.G) + 0.0722 * linear(color.B);
}

function contrast(first: Color3, second: Color3): number {
	const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
	return math.max(ratio, 1 / ratio);
}

/** Lightens or darkens a colour just enough to read beside another. Studio's orange on white, for one, is too faint. */
function legible(color: Color3, beside: Color3): Color3 {
	const extreme = contrast(WHITE, beside) > contrast(BLACK, beside) ? WHITE : BLACK;
	for (const step of $range(0, 19)) {
		const candidate = color.Lerp(extreme, step / 20);
		if (contrast(candidate, beside) >= LEGIBLE_CONTRAST) return candidate;
	}
	return extreme;
}

export function createTheme(source: ThemeSource): Theme {
	const studio = (name: Enum.StudioStyleGuideColor["Name"]): Color3 =>
		source.getColor(Enum.StudioStyleGuideColor[name], Enum.StudioStyleGuideModifier.Default);
	const background = studio("MainBackground");
	const strong = studio("BrightText");
	const accent = studio("DialogMainButton");
	// Text sits on selected rows too, which leave it the least contrast.
	const selected = background.Lerp(accent, 0.16);
	return {
		background,
		bar: studio("Titlebar"),
		card: background.Lerp(strong, 0.04),
		hover: background.Lerp(strong, 0.08),
		selected,
		border: background.Lerp(strong, 0.14),
		track: background.Lerp(strong, 0.16),
		text: studio("MainText"),
		strong,
		subtle: legible(studio("MainText").Lerp(background, 0.4), selected),
		disabled: studio("DimmedText"),
		link: legible(studio("LinkText"), selected),
		accent,
		primary: legible(accent, WHITE),
		destructive: legible(studio("ErrorText"), WHITE),
		onPrimary: WHITE,
		button: studio("Button"),
		buttonBorder: background.Lerp(strong, 0.24),
		input: studio("InputFieldBackground"),
		code: background.Lerp(BLACK, luminance(background) < 0.5 ? 0.22 : 0.05),
		good: legible(GREEN, selected),
		warning: legible(studio("WarningText"), selected),
		danger: legible(studio("ErrorText"), selected),
	};
}
