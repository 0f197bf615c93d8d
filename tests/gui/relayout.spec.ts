import { expectEqual } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { add, inWidget, rectOf, saying } from "./inWidget";

function rectsOf(root: Instance) {
	const objects = root.GetDescendants().filter((instance): instance is GuiObject => instance.IsA("GuiObject"));
	return objects.map(rectOf);
}

export = () => {
	it("gives the same layout after many small changes as a fresh copy has", () =>
		inWidget(({ widget }) => {
			const { pick, integer } = seededRandom(7);
			const root = add(widget, "Frame", { Size: UDim2.fromScale(1, 1) });
			const objects: Array<GuiObject> = [root];
			const toggle = (object: GuiObject, className: string, create: () => void) => {
				const existing = object.FindFirstChild(className);
				if (existing) existing.Destroy();
				else create();
			};
			const changes: Array<(object: GuiObject) => unknown> = [
				(object) => objects.push(add(object, "Frame", { AutomaticSize: Enum.AutomaticSize.XY })),
				(object) =>
					objects.push(add(add(object, "Folder"), "TextLabel", { ...saying("a b"), TextWrapped: true })),
				(object) => objects.push(add(object, "ScrollingFrame", { AutomaticCanvasSize: Enum.AutomaticSize.Y })),
				(object) => (object.Size = new UDim2(pick([0, 0.5, 1]), pick([0, 30]), pick([0, 0.5]), pick([0, 20]))),
				(object) => (object.AutomaticSize = pick(Enum.AutomaticSize.GetEnumItems())),
				(object) => (object.Visible = !object.Visible),
				(object) => object.IsA("TextLabel") && (object.Text = "word ".rep(integer(1, 9))),
				(object) => {
					const parent = pick(objects);
					if (parent !== object && !parent.IsDescendantOf(object)) object.Parent = parent;
				},
				(object) => toggle(object, "UIPadding", () => add(object, "UIPadding", { PaddingTop: new UDim(0, 6) })),
				(object) =>
					toggle(object, "UIFlexItem", () => add(object, "UIFlexItem", { FlexMode: Enum.UIFlexMode.Fill })),
				(object) =>
					toggle(object, "UIListLayout", () =>
						add(object, "UIListLayout", { FillDirection: pick(Enum.FillDirection.GetEnumItems()) }),
					),
			];
			for (const step of $range(1, 200)) {
				pick(changes)(pick(objects));
				const fresh = root.Clone();
				fresh.Parent = widget;
				expectEqual({ step, rects: rectsOf(root) }, { step, rects: rectsOf(fresh) });
				fresh.Destroy();
			}
		}));
};
