import { expectEqual, expectError } from "../support/assertions";
import { add, at, inWidget, pairOf, saying } from "./inWidget";

export = () => {
	it("measures a line as TextSize high, from each font's own advances", () =>
		inWidget(() => {
			const measure = (text: string, font: Enum.Font, width = 9999) =>
				pairOf(game.GetService("TextService").GetTextSize(text, 14, font, new Vector2(width, 9999)));
			expectEqual(measure("Label", Enum.Font.SourceSans), [28, 14]);
			expectEqual(measure("iiii", Enum.Font.SourceSans), [12, 14]);
			expectEqual(measure("iiii", Enum.Font.SourceSansBold), [16, 14]);
			expectEqual(measure("iiii\nWW", Enum.Font.Code), [28, 28]);
			expectEqual(measure("one two three", Enum.Font.Code, 50), [49, 28]);
			expectError(() => measure("a", Enum.Font.Arcade), "does not model the font");
		}));

	it("wraps at spaces, splits a long word and drops the lines that do not fit", () =>
		inWidget(({ widget }) => {
			const label = add(widget, "TextLabel", {
				...saying("ab cdefghijkl"),
				...at(0, 0, 42, 50),
				TextWrapped: true,
			});
			expectEqual([pairOf(label.TextBounds), label.TextFits], [[42, 42], true]);
			label.Size = UDim2.fromOffset(42, 30);
			expectEqual([pairOf(label.TextBounds), label.TextFits], [[42, 28], false]);
		}));

	it("truncates after a word or inside one", () =>
		inWidget(({ widget }) => {
			const label = add(widget, "TextLabel", { ...saying("one twothree"), ...at(0, 0, 70, 14) });
			expectEqual([label.TextBounds.X, label.TextFits], [84, false]);
			label.TextTruncate = Enum.TextTruncate.AtEnd;
			expectEqual(label.TextBounds.X, 7 * "one...".size());
			label.TextTruncate = Enum.TextTruncate.SplitWord;
			expectEqual(label.TextBounds.X, 7 * "one two...".size());
		}));

	it("keeps Font and FontFace in step, and holds the engine's limits", () =>
		inWidget(({ widget }) => {
			const label = add(widget, "TextLabel", { Font: Enum.Font.SourceSansSemibold, TextSize: 500 });
			expectEqual([label.FontFace.Weight.Name, label.TextSize], ["SemiBold", 100]);
			label.FontFace = Font.fromEnum(Enum.Font.Code);
			expectEqual(label.Font, Enum.Font.Code);
			expectError(() => (label.Text = "x".rep(200_000)), "max length");
		}));
};
