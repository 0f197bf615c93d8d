import { expectEqual, expectError } from "../support/assertions";
import { add, at, inWidget, pairOf, saying } from "./inWidget";

function addButton(parent: Instance, text: string, log: Array<string>, rect = at(10, 10, 80, 20)) {
	const button = add(parent, "TextButton", { ...saying(text), ...rect });
	button.Activated.Connect(() => log.push(text));
	return button;
}

export = () => {
	for (const signals of ["deferred", "immediate"] as const) {
		it(`fires a click's events in order, with ${signals} signals`, () =>
			inWidget(
				({ widget, screen }) => {
					const log = new Array<string>();
					const button = addButton(widget, "Go", log);
					button.MouseEnter.Connect((x, y) => log.push(`enter ${x} ${y}`));
					button.InputBegan.Connect((input) => log.push(`began ${input.UserInputType.Name}`));
					button.MouseButton1Down.Connect(() => log.push("down"));
					button.MouseButton1Up.Connect(() => log.push("up"));
					button.MouseButton1Click.Connect(() => log.push("click"));
					button.MouseLeave.Connect(() => log.push("leave"));
					screen.click("Go");
					screen.hover();
					expectEqual(
						log.join(),
						"enter 50 20, began MouseMovement, began MouseButton1, down, up, click, Go, leave",
					);
					expectEqual(pairOf(widget.GetRelativeMousePosition()), [50, 20]);
				},
				{ signals },
			));
	}

	it("refuses to click what is hidden, clipped, covered or disabled", () =>
		inWidget(({ widget, screen }) => {
			const log = new Array<string>();
			const panel = add(widget, "Frame", at(0, 0, 200, 100));
			const button = addButton(panel, "Go", log);
			add(widget, "TextLabel", { ...saying("Title"), ...at(0, 200, 80, 20) });
			const refuses = (reason: string) => expectError(() => screen.click("Go"), reason, "On screen:", "Title");

			panel.Visible = false;
			refuses("Nothing on screen");
			panel.Visible = true;
			panel.Interactable = false;
			refuses("not Interactable");
			panel.Interactable = true;
			button.Active = false;
			refuses("not Active");
			button.Active = true;
			const backdrop = add(widget, "TextButton", { ...saying(""), ...at(0, 0, 400, 100), Name: "Backdrop" });
			refuses("covered by Backdrop");
			backdrop.Destroy();
			button.Position = UDim2.fromOffset(250, 0);
			panel.ClipsDescendants = true;
			refuses("Nothing on screen");
			expectError(() => screen.click("Title"), "nothing there takes clicks");
			expectEqual(log, []);
		}));

	it("gives a click to the front button under each ZIndexBehavior", () =>
		inWidget(({ widget, screen }) => {
			const log = new Array<string>();
			addButton(add(widget, "Frame"), "nested", log).ZIndex = 5;
			addButton(widget, "later", log);
			screen.movePointer(20, 20);
			for (const behavior of [Enum.ZIndexBehavior.Sibling, Enum.ZIndexBehavior.Global]) {
				widget.ZIndexBehavior = behavior;
				screen.press();
				screen.release();
			}
			expectEqual(log, ["later", "nested"]);
		}));

	it("does not activate a button released elsewhere, and follows rotation", () =>
		inWidget(({ widget, screen }) => {
			const log = new Array<string>();
			addButton(widget, "Go", log, at(100, 100, 100, 10)).Rotation = 90;
			for (const releaseAt of [110, 150]) {
				screen.movePointer(150, 70);
				screen.press();
				screen.movePointer(releaseAt, 105);
				screen.release();
			}
			expectEqual(log, ["Go"]);
		}));

	it("types key by key, and tells Enter from clicking away", () =>
		inWidget(({ widget, screen }) => {
			const log = new Array<string>();
			const box = add(widget, "TextBox", { ...saying(""), ...at(0, 50, 90, 20), PlaceholderText: "Search" });
			box.GetPropertyChangedSignal("Text").Connect(() => log.push(box.Text));
			box.FocusLost.Connect((entered) => log.push(`lost ${entered}`));
			addButton(widget, "Go", log);
			screen.type("Search", "né");
			expectEqual(box.IsFocused(), true);
			screen.pressEnter();
			screen.type("né", "x");
			screen.click("Go");
			expectEqual(log, ["n", "né", "lost true", "", "x", "lost false", "Go"]);
			box.TextEditable = false;
			expectError(() => screen.type(box, "y"), "no editable TextBox");
		}));

	it("takes the focus from a box that leaves the widget", () =>
		inWidget(({ widget, screen }) => {
			const box = add(add(widget, "Frame"), "TextBox", { ...saying("old"), ...at(0, 0, 90, 20) });
			box.ClearTextOnFocus = false;
			screen.type(box, "new");
			expectEqual([box.Text, box.CursorPosition, box.SelectionStart], ["new", 4, -1]);
			box.Parent!.Parent = undefined;
			expectError(() => screen.pressEnter(), "no TextBox has the focus");
		}));

	it("scrolls by wheel and by dragging the thumb", () =>
		inWidget(({ widget, screen }) => {
			const frame = add(widget, "ScrollingFrame", {
				...at(0, 0, 100, 100),
				CanvasSize: UDim2.fromOffset(0, 400),
			});
			screen.scroll(frame, 40);
			expectEqual(frame.CanvasPosition.Y, 40);
			screen.movePointer(95, 20);
			screen.press();
			screen.movePointer(95, 45);
			screen.release();
			expectEqual(frame.CanvasPosition.Y, 140);
			frame.ScrollingEnabled = false;
			expectError(() => screen.scroll(frame, 40), "nothing there has more to show");
		}));

	it("pages through a list that mounts only the rows in view", () =>
		inWidget(({ widget, screen }) => {
			const list = add(widget, "ScrollingFrame", { ...at(0, 0, 100, 60), CanvasSize: UDim2.fromOffset(0, 2000) });
			const mountRows = () => {
				list.ClearAllChildren();
				const first = math.floor(list.CanvasPosition.Y / 20);
				for (const row of $range(first, first + 3)) {
					add(list, "TextLabel", { ...saying(`row ${row}`), ...at(0, row * 20, 80, 20) });
				}
			};
			list.GetPropertyChangedSignal("CanvasPosition").Connect(mountRows);
			mountRows();
			screen.scrollIntoView("row 72");
			expectEqual(screen.texts(), ["row 70", "row 71", "row 72"]);
			expectError(() => screen.scrollIntoView("row 999"), "Nothing on screen", "row 70");
		}));
};
