// The samples in docs/internals/simulator.md.
import { screenOf } from "../support/screen";
import { inGame, inStudio } from "../support/studio";

export = () => {
	it("expires entries", () => {
		inGame((Inspector) => {
			const cache = new Inspector.Cache<string, number>({ ttl: 60 });
			cache.Set("Ada", 12);
			task.wait(61);
			expect(cache.Has("Ada")).to.equal(false);
		});
	});

	it("installs the runtime as one undoable step", () => {
		inStudio((studio) => {
			const plugin = studio.edit.plugin();
			plugin.clickButton();
			studio.wait(1);
			screenOf(plugin.widget()).click("Install runtime");
			studio.wait(1);
			expect(studio.history().size()).to.equal(1);
		});
	});
};
