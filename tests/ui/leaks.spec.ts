import { contains, expectContains, expectEqual, expectFields } from "../support/assertions";
import { inWidget, NARROW, WIDE } from "./support/inWidget";
import { LEAKS, site } from "./support/sampleGame";
import { editing, PROBLEM, quiet, SAMPLES } from "./support/sampleStates";

export = () => {
	it("lists leaks by line, marking new and suspected ones in words", () => {
		inWidget(SAMPLES.leaks, NARROW, ({ screen }) => {
			expectEqual(screen.texts("leak1"), ["Leaked connection", "New", "6 connections", "Stamina:8", "Server"]);
			expectContains(screen.text("leak4"), "Compass:14", "Client (Ada) · suspected");
		});
	});

	it("opens the script from the row and from the detail, which explains the fix", () => {
		inWidget(SAMPLES.leaks, NARROW, ({ screen, click, plugin }) => {
			click("Profiles:19");
			click("leak2");
			expectContains(screen.text(), "ServerScriptService.Profiles:19", "Player Brook", "Remove the entry when");
			click("Open script");
			const opening = ["openScript", site("Profiles", 19)];
			expectFields(plugin.takeCommands(), [opening, opening]);
		});
	});

	it("cleans, ignores and, after confirming, forgets a leak", () => {
		inWidget(SAMPLES.leak, WIDE, ({ click, plugin }) => {
			for (const button of ["Clean", "Ignore", "Clear", "Yes, clear"]) click(button);
			expectEqual(plugin.takeCommands(), [
				["cleanLeak", "leak2"],
				["setLeakIgnored", "leak2", true],
				["clearLeak", "leak2"],
			]);
		});
	});

	it("keeps its buttons on the open leak as the list changes, and on no other once it has gone", () => {
		inWidget(SAMPLES.leaks, WIDE, ({ screen, click, plugin, settle }) => {
			plugin.set({ leaks: [LEAKS[2], LEAKS[0]] });
			settle();
			click("Clean");
			expectEqual(plugin.takeCommands(), [["cleanLeak", "leak1"]]);
			plugin.set({ leaks: [LEAKS[2]] });
			settle();
			expect(screen.has("Clean")).to.equal(false);
		});
	});

	it("shows ignored leaks on request", () => {
		inWidget(SAMPLES.leaks, NARROW, ({ click, plugin }) => {
			click("Show 1 ignored");
			expect(plugin.store.getState().view.showIgnored).to.equal(true);
		});
	});

	it("tells nothing found from not connected, partly connected and no match", () => {
		inWidget(SAMPLES.leaksNone, WIDE, ({ screen, plugin, settle }) => {
			expectContains(screen.text(), "No leaks found", "Server, Client (Ada)", "watched or traced");
			expectEqual(screen.texts("LeaksTab"), ["Leaks", "0"]);
			plugin.set({ session: { copy: "client", phase: "live", problems: [PROBLEM] } });
			settle();
			expectContains(screen.text(), "No leaks in what was heard", PROBLEM.title);
		});
		inWidget(editing({}, { tab: "leaks" }), WIDE, ({ screen }) => {
			expectContains(screen.text(), "Not connected", "Find leaks");
			expect(contains(screen.text(), "No leaks")).to.equal(false);
			expectEqual(screen.texts("LeaksTab"), ["Leaks"]);
		});
		inWidget(quiet({ tab: "leaks", search: "zebra" }), NARROW, ({ screen, click }) => {
			expectContains(screen.text(), "No match");
			click("Show all");
			expectContains(screen.text(), "No leaks found");
		});
	});
};
