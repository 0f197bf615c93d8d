import { expectEqual, expectError } from "../support/assertions";
import { add, at, inWidget, pairOf, rectOf, saying } from "./inWidget";

const HORIZONTAL = { FillDirection: Enum.FillDirection.Horizontal };
const FULL = { Size: UDim2.fromScale(1, 1) };

function addFrames(parent: Instance, ...widths: Array<number>) {
	return widths.map((width) => add(parent, "Frame", at(0, 0, width, 20)));
}

export = () => {
	it("places by Size, Position and AnchorPoint inside padding, and follows a resize", () =>
		inWidget(({ widget, screen }) => {
			const outer = add(widget, "Frame", FULL);
			add(outer, "UIPadding", { PaddingLeft: new UDim(0, 20), PaddingTop: new UDim(0.1, 0) });
			const inner = add(add(outer, "Folder"), "Frame", {
				Size: new UDim2(0.5, -10, 0, 40),
				Position: UDim2.fromScale(1, 0.5),
				AnchorPoint: new Vector2(1, 0.5),
			});
			expectEqual(rectOf(inner), [220, 145, 180, 40]);
			screen.resize(220, 100);
			expectEqual(rectOf(inner), [130, 35, 90, 40]);
			add(inner, "UISizeConstraint", { MinSize: new Vector2(120, 0), MaxSize: new Vector2(500, 30) });
			expectEqual(rectOf(inner), [100, 40, 120, 30]);
		}));

	it("sorts a list by Name until told otherwise, and leaves hidden items out", () =>
		inWidget(({ widget }) => {
			const list = add(widget, "UIListLayout", { Padding: new UDim(0, 5) });
			const b = add(widget, "Frame", { ...at(9, 9, 50, 20), Name: "b", LayoutOrder: 1 });
			const a = add(widget, "Frame", { ...at(9, 9, 80, 30), Name: "a", LayoutOrder: 2 });
			expectEqual([a.AbsolutePosition.Y, b.AbsolutePosition.Y], [0, 35]);
			list.SortOrder = Enum.SortOrder.LayoutOrder;
			list.HorizontalAlignment = Enum.HorizontalAlignment.Right;
			expectEqual(rectOf(a), [320, 25, 80, 30]);
			expectEqual(rectOf(b), [350, 0, 50, 20]);
			expectEqual(pairOf(list.AbsoluteContentSize), [80, 55]);
			b.Visible = false;
			expectEqual(pairOf(list.AbsoluteContentSize), [80, 30]);
		}));

	it("wraps a list, and grows its parent to hold the lines", () =>
		inWidget(({ widget }) => {
			const parent = add(widget, "Frame", { ...at(0, 0, 210, 0), AutomaticSize: Enum.AutomaticSize.Y });
			add(parent, "UIListLayout", { ...HORIZONTAL, Wraps: true, Padding: new UDim(0, 10) });
			const [, second, third] = addFrames(parent, 100, 100, 100);
			expectEqual(rectOf(second), [110, 0, 100, 20]);
			expectEqual(rectOf(third), [0, 30, 100, 20]);
			expectEqual(parent.AbsoluteSize.Y, 50);
		}));

	it("shares spare room among flex items, within their constraints", () =>
		inWidget(({ widget, screen }) => {
			add(widget, "UIListLayout", HORIZONTAL);
			const frames = addFrames(widget, 100, 50, 50);
			const widths = () => frames.map((frame) => frame.AbsoluteSize.X);
			add(frames[1], "UIFlexItem", { FlexMode: Enum.UIFlexMode.Fill });
			add(frames[2], "UIFlexItem", { FlexMode: Enum.UIFlexMode.Custom, GrowRatio: 3 });
			expectEqual(widths(), [100, 100, 200]);
			add(frames[2], "UISizeConstraint", { MaxSize: new Vector2(80, 80) });
			expectEqual(widths(), [100, 220, 80]);
			screen.resize(170, 100);
			expectEqual(widths(), [100, 20, 50]);
		}));

	it("spaces and stretches a list's items", () =>
		inWidget(({ widget }) => {
			const list = add(widget, "UIListLayout", { ...HORIZONTAL, VerticalFlex: Enum.UIFlexAlignment.Fill });
			const frames = addFrames(widget, 50, 50);
			const lefts = (mode: Enum.UIFlexAlignment) => {
				list.HorizontalFlex = mode;
				return frames.map((frame) => frame.AbsolutePosition.X);
			};
			expectEqual(lefts(Enum.UIFlexAlignment.SpaceBetween), [0, 350]);
			expectEqual(lefts(Enum.UIFlexAlignment.SpaceAround), [75, 275]);
			expectEqual(lefts(Enum.UIFlexAlignment.SpaceEvenly), [100, 250]);
			expectEqual(lefts(Enum.UIFlexAlignment.Fill), [0, 200]);
			expectEqual(rectOf(frames[1]), [200, 0, 200, 300]);
		}));

	it("fills a grid row by row", () =>
		inWidget(({ widget }) => {
			const grid = add(widget, "UIGridLayout", { CellSize: UDim2.fromOffset(130, 40) });
			const frames = addFrames(widget, 1, 1, 1, 1);
			expectEqual(rectOf(frames[3]), [0, 45, 130, 40]);
			expectEqual(pairOf(grid.AbsoluteContentSize), [400, 85]);
			grid.FillDirectionMaxCells = 2;
			grid.StartCorner = Enum.StartCorner.BottomRight;
			expectEqual(rectOf(frames[0]), [135, 45, 130, 40]);
			expectEqual(pairOf(grid.AbsoluteCellCount), [2, 2]);
		}));

	it("grows nested objects around their text, but not past a fixed parent", () =>
		inWidget(({ widget }) => {
			const automatic = { AutomaticSize: Enum.AutomaticSize.XY };
			const card = add(add(widget, "Frame", at(0, 0, 100, 200)), "Frame", automatic);
			add(card, "UIPadding", { PaddingLeft: new UDim(0, 8), PaddingBottom: new UDim(0, 4) });
			const label = add(card, "TextLabel", { ...saying("short"), ...automatic, TextWrapped: true });
			expectEqual(rectOf(card), [0, 0, 43, 18]);
			label.Text = "a text that must wrap twice over";
			expectEqual(rectOf(card), [0, 0, 85, 46]);
		}));

	it("sizes a canvas, insets it for its bar and clamps its position", () =>
		inWidget(({ widget }) => {
			const frame = add(widget, "ScrollingFrame", {
				...at(0, 0, 200, 100),
				CanvasSize: new UDim2(),
				AutomaticCanvasSize: Enum.AutomaticSize.Y,
				VerticalScrollBarInset: Enum.ScrollBarInset.ScrollBar,
			});
			const content = add(frame, "Frame", { Size: new UDim2(1, 0, 0, 250) });
			frame.CanvasPosition = new Vector2(50, 999);
			expectEqual(rectOf(content), [0, -150, 188, 250]);
			expectEqual(pairOf(frame.AbsoluteWindowSize), [188, 100]);
			expectEqual(pairOf(frame.AbsoluteCanvasSize), [188, 250]);
			content.Size = new UDim2(1, 0, 0, 60);
			expectEqual(rectOf(content), [0, 0, 200, 60]);
			expectEqual(pairOf(frame.CanvasPosition), [0, 0]);
		}));

	it("announces a new AbsoluteSize once, at the end of the frame, and never while closed", () =>
		inWidget(({ widget, studio }) => {
			const parent = add(widget, "Frame", at(0, 0, 10, 10));
			const child = add(parent, "Frame", FULL);
			const widths = new Array<number>();
			child.GetPropertyChangedSignal("AbsoluteSize").Connect(() => widths.push(child.AbsoluteSize.X));
			studio.frames(2);
			parent.Size = UDim2.fromOffset(20, 10);
			parent.Size = UDim2.fromOffset(30, 10);
			expectEqual([child.AbsoluteSize.X, widths], [30, [10]]);
			studio.frames(2);
			widget.Enabled = false;
			parent.Size = UDim2.fromOffset(40, 10);
			studio.frames(2);
			expectEqual(widths, [10, 30]);
		}));

	it("lays out a tree again after it moves to another parent", () =>
		inWidget(({ widget }) => {
			const [narrow, wide] = addFrames(widget, 50, 90);
			const child = add(narrow, "Frame", FULL);
			expectEqual(child.AbsoluteSize.X, 50);
			child.Parent = wide;
			expectEqual(child.AbsoluteSize.X, 90);
		}));

	it("refuses classes, properties and fonts that it does not model", () =>
		inWidget(({ widget, screen }) => {
			const refuses = (instance: Instance, what: string) => {
				expectError(() => screen.texts(), "does not model", what);
				instance.Destroy();
			};
			refuses(add(widget, "CanvasGroup"), "CanvasGroup");
			refuses(add(widget, "UIGradient"), "UIGradient");
			refuses(add(widget, "TextLabel", { ...saying("a"), TextScaled: true }), "TextScaled");
			refuses(add(widget, "TextLabel", { ...saying("a"), RichText: true }), "RichText");
			refuses(add(widget, "TextLabel"), "LegacyArial");
			refuses(add(widget, "ImageLabel", { Image: "rbxassetid://1" }), "Image");
			expectEqual(screen.texts(), []);
		}));
};
