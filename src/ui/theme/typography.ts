const TextService = game.GetService("TextService");

export const TYPOGRAPHY = {
	body: { font: Enum.Font.SourceSans, size: 16 },
	label: { font: Enum.Font.SourceSansSemibold, size: 16 },
	small: { font: Enum.Font.SourceSans, size: 14 },
	smallLabel: { font: Enum.Font.SourceSansSemibold, size: 14 },
	title: { font: Enum.Font.SourceSansSemibold, size: 20 },
	figure: { font: Enum.Font.SourceSansSemibold, size: 26 },
	code: { font: Enum.Font.Code, size: 13 },
};

export type TextStyle = keyof typeof TYPOGRAPHY;

const UNBOUNDED = 100_000;
/** Display scaling can draw text a little wider than it measures. */
const SLACK = 2;

export function measureText(text: string, style: TextStyle): number {
	const { font, size } = TYPOGRAPHY[style];
	return math.ceil(TextService.GetTextSize(text, size, font, new Vector2(UNBOUNDED, UNBOUNDED)).X) + SLACK;
}
