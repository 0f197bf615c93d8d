import { expectContains, expectEqual } from "../support/assertions";
import { inWidget, NARROW, WIDE } from "./support/inWidget";
import { site } from "./support/sampleGame";
import { SAMPLES } from "./support/sampleStates";

export = () => {
	it("shows a pool's figures and who holds what, from where and for how long", () => {
		inWidget(SAMPLES.poolLoans, WIDE, ({ screen }) => {
			expectEqual(screen.texts("Figures").join(" "), "30 2 41 388 in use idle peak misses");
			expectEqual(screen.texts("Row2"), ["Part Bullet", "Gear:27", "Player Brook", "Leaked", "6m 29s"]);
			expectContains(screen.text(), "Exhausted", "In use over time", "Loans by line");
		});
	});

	it("applies the suggested size in one click", () => {
		inWidget(SAMPLES.poolLoans, NARROW, ({ click, plugin }) => {
			click("ApplySuggestedSize");
			expectEqual(plugin.takeCommands(), [["resize", "object4", 20]]);
		});
	});

	it("warns that clearing a pool destroys what is lent, and holds pools to their own limit", () => {
		inWidget(SAMPLES.poolLoans, NARROW, ({ screen, click, plugin }) => {
			screen.type("ResizeValue", "10001");
			click("Resize");
			expectContains(screen.text("Refusal"), "0 to 10,000.");
			click("Clear");
			expectContains(screen.text(), "Destroy 32 objects of Bullets, including 30 in use?");
			expectEqual(plugin.takeCommands(), []);
		});
	});

	it("lists signals beside cooldowns, each in its own unit", () => {
		inWidget({ view: { tab: "signals" } }, WIDE, ({ screen }) => {
			expectContains(screen.text("List"), "24 listeners", "13 fires/s", "3 keys", "Server · Cooldown");
			screen.scrollIntoView("Gear:31: attempt to index nil");
			expect(screen.has("Resize")).to.equal(false);
		});
	});

	it("shows a cooldown's keys as entries", () => {
		inWidget({ view: { tab: "signals", selected: "object7" } }, NARROW, ({ screen, click }) => {
			expectContains(screen.text(), "Keys | Activity", "Brook_1 | 17s | 43s");
			click("Brook_1");
			expect(screen.has("Delete")).to.equal(true);
		});
	});

	it("opens a listener's line and disconnects it", () => {
		inWidget(SAMPLES.signalListener, NARROW, ({ click, plugin }) => {
			click({ text: "Gear:27", within: "Inspector" });
			click("Disconnect");
			expectEqual(plugin.takeCommands(), [
				["openScript", site("Gear", 27)],
				["removeRow", "object6", 2],
			]);
		});
	});
};
