// What the widget offers inside each kind of object.
import { expectContains, expectEqual } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inPlace, REQUIRE } from "./support/places";
import { openWidget, Widget } from "./support/widget";

const GAME = `${REQUIRE}
local chat = Inspector.RateLimiter.new({ name = "Chat", limit = 5, window = 600 })
for _, name in { "Ada", "Ada", "Bo" } do chat:Try(name) end
local spots = Inspector.Cache.new({ name = "Spots" })
spots:Set("a", { position = Vector3.new(1, 2, 3) })
spots:Set("b", { colour = "red" })
_G.kept = {
	chat,
	spots,
	Inspector.watch("Frozen", table.freeze({ speed = 16 })),
	Inspector.Debounce.new(print, { name = "Door" }),
	Inspector.ThreadPool.new({ name = "Workers", size = 3 }),
}`;

function inOpenObject(tab: string, name: string, body: (widget: Widget, studio: Studio) => void) {
	inPlace(
		(studio) => {
			studio.edit.addScript({ name: "Main", source: GAME });
			studio.run();
			const widget = openWidget(studio.edit);
			widget.openTab(tab);
			widget.click({ text: name, within: "List" });
			body(widget, studio);
		},
		{ runtime: true },
	);
}

export = () => {
	it("lists a limiter's keys, and resets one", () => {
		inOpenObject("Signals", "Chat", ({ screen, click }) => {
			expectContains(screen.text("Rows"), 'Ada | "2 tries"', 'Bo | "1 try"');
			click("Ada");
			click("Delete");
			expectContains(screen.text(), "Deleted Ada from Chat.");
			expectEqual([screen.has("Ada"), screen.has("Bo")], [false, true]);
		});
	});

	it("shows figures in place of an empty table for a debounce and a thread pool", () => {
		inOpenObject("Signals", "Door", ({ screen, click }) => {
			expectEqual([screen.has("SearchContents"), screen.has("Blocked calls")], [false, true]);
			click({ text: "Workers", within: "List" });
			expectEqual([screen.has("SearchContents"), screen.has("Reused")], [false, true]);
		});
	});

	it("offers no Delete, age or countdown where a watched object has none", () => {
		inOpenObject("Caches", "Frozen", ({ screen, click }) => {
			click("speed");
			expectEqual(
				["CloseRow", "Delete", "Age", "TTL"].map((target) => screen.has(target)),
				[true, false, false, false],
			);
		});
	});

	it("gives a long value the room that short keys leave", () => {
		inOpenObject("Caches", "Spots", ({ screen }) => {
			const value = screen.find<TextLabel>("{ position = Vector3(1, 2, 3) }");
			expectEqual([value.TextFits, value.AbsoluteSize.X > 2 * screen.find("a").AbsoluteSize.X], [true, true]);
		});
	});

	it("after Stop, shows no other entry's value, and no order or search that it cannot apply", () => {
		inOpenObject("Caches", "Spots", ({ screen, click }, studio) => {
			click("a");
			expectContains(screen.text("Inspector"), "position");
			studio.stop();
			studio.wait(1);
			click("b");
			expectContains(screen.text("Inspector"), "colour");
			expectEqual([screen.has("SearchContents"), screen.find("AgeColumn").Active], [false, false]);
		});
	});

	it("does not repeat an old notice when the widget is opened again", () => {
		inOpenObject("Caches", "Spots", ({ screen, click }, studio) => {
			click("Clean");
			expect(screen.has("DismissNotice")).to.equal(true);
			studio.edit.plugin().closeWidget();
			studio.wait(1);
			expect(openWidget(studio.edit).screen.has("DismissNotice")).to.equal(false);
		});
	});
};
