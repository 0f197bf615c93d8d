import { expectContains, expectEqual, expectError } from "../support/assertions";
import { add, at, inWidget, saying } from "./inWidget";

export = () => {
	it("reads rows in order and finds within them", () =>
		inWidget(({ widget, screen }) => {
			const buttons = ["Second", "First"].map((name, index) => {
				const row = add(widget, "Frame", { ...at(0, 30 - index * 30, 300, 30), Name: `${name}Row` });
				const button = add(row, "TextButton", { ...saying("Clear"), ...at(200, 3, 60, 20) });
				add(row, "TextLabel", { ...saying(name), ...at(0, 0, 100, 30) });
				return button;
			});
			expectEqual(screen.text(), "First | Clear\nSecond | Clear");
			expectEqual(screen.texts("SecondRow"), ["Second", "Clear"]);
			expectEqual(screen.find({ text: "Clear", inRowWith: "Second" }), buttons[0]);
			expectEqual(screen.find({ className: "GuiButton", within: "FirstRow" }), buttons[1]);
			expectEqual(screen.find({ containing: "lea", nth: 2 }), buttons[0]);
			expectError(() => screen.find("Clear"), "2 objects match", "FirstRow.Clear");
			add(widget, "Frame", at(0, 0, 400, 30));
			expectEqual(screen.texts(), ["Second", "Clear"]);
			widget.Enabled = false;
			expectError(() => screen.find("Second"), "the widget is closed");
		}));

	it("counts objects and the writes that change them", () =>
		inWidget(({ widget, screen }) => {
			const frame = add(widget, "Frame", at(0, 0, 10, 10));
			add(frame, "UICorner");
			frame.BackgroundTransparency = 0.5;
			frame.Visible = false;
			expectEqual([screen.countObjects(), screen.countWrites()], [2, 2]);
		}));

	it("reports overlap, overflow, cut text and missing characters", () =>
		inWidget(({ widget, screen }) => {
			add(widget, "TextButton", { ...saying("A"), ...at(0, 0, 50, 20) });
			add(widget, "TextButton", { ...saying("B"), ...at(45, 0, 50, 20) });
			add(widget, "Frame", { ...at(390, 40, 30, 20), Name: "Wide" });
			add(widget, "TextLabel", { ...saying("too long"), ...at(50, 80, 30, 20) });
			add(widget, "TextLabel", { ...saying("猫"), ...at(0, 120, 30, 20) });
			const list = add(widget, "ScrollingFrame", { ...at(0, 150, 100, 40), CanvasSize: UDim2.fromOffset(0, 60) });
			add(list, "Frame", { ...at(0, 50, 20, 20), Name: "Last" });
			expectEqual(screen.layoutProblems(), [
				"Wide overflows the widget by 20 px in X",
				'too long ("too long") is cut off: it needs 56 x 14 px and has 30 x 20',
				'猫 ("猫") has U+732B, which its font lacks',
				"ScrollingFrame.Last overflows its parent by 10 px in Y",
				'B ("B") overlaps A ("A")',
			]);
		}));

	it("accepts truncation, popups, row buttons and scrolled content", () =>
		inWidget(({ widget, screen }) => {
			const truncated = { TextTruncate: Enum.TextTruncate.AtEnd };
			add(widget, "TextLabel", { ...saying("far too long"), ...at(0, 0, 60, 20), ...truncated });
			add(widget, "TextButton", { ...saying(""), ...at(0, 0, 400, 20) });
			const popup = add(widget, "Frame", { ...at(20, 5, 100, 40), ZIndex: 2 });
			add(popup, "TextButton", { ...saying("Choice"), ...at(0, 0, 50, 20) });
			add(add(widget, "ScrollingFrame", at(0, 100, 100, 40)), "Frame", at(0, 200, 50, 50));
			expectEqual(screen.layoutProblems(), []);
		}));

	it("draws users' text as text, whatever its bytes", () =>
		inWidget(({ widget, screen }) => {
			const color = { BackgroundColor3: Color3.fromRGB(255, 0, 16), BackgroundTransparency: 0 };
			add(widget, "TextLabel", { ...saying(`<b>&${string.char(1, 255)}`), ...at(10, 20, 100, 30), ...color });
			screen.savePicture("out/pictures/bytes.svg");
			const svg = host.fs.readFile("out/pictures/bytes.svg");
			const replacement = utf8.char(0xfffd);
			expectContains(svg, `>&#60;b&#62;&#38;${replacement}${replacement}</text>`);
			expectContains(svg, '<rect x="10" y="20" width="100" height="30" rx="0" fill="#ff0010"');
		}));
};
