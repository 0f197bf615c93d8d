import { expectContains, expectEqual } from "../support/assertions";
import { inWidget, NARROW } from "./support/inWidget";

export = () => {
	it("folds hints into a count until they are asked for, and searches them too", () => {
		inWidget({ view: { tab: "warnings" } }, NARROW, ({ screen, click, settle, plugin }) => {
			expectEqual([screen.has("1 hint"), screen.has("Spawner:12")], [true, false]);
			click("Show hints");
			click("Spawner:12");
			expectEqual(plugin.takeCommands(), [["openWarning", "hint1"]]);
			click("CloseNote");
			click("Hide hints");
			expectEqual(screen.has("Spawner:12"), false);
			screen.type("Search warnings", "debounce");
			settle();
			expectEqual(screen.has("1 hint"), false);
		});
	});

	it("opens a finding's other place with one click, and says what happens there", () => {
		inWidget({ view: { tab: "warnings" } }, NARROW, ({ screen, click, plugin }) => {
			click("Sessions:41");
			expectEqual(plugin.takeCommands(), [["openWarning", "related1"]]);
			click("Stamina:8");
			expectContains(screen.text("Note"), "Sessions:41", "PlayerRemoving cleans up");
		});
	});
};
