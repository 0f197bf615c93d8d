// The real plugin, runtime and relay: everything here is done by clicking in the Client copy's widget.
import { SNIPPETS } from "../../src/ui/connection/snippets";
import { openWidget } from "../plugin/support/widget";
import { contains, expectContains, expectEqual } from "../support/assertions";
import { Screen, Target } from "../support/screen";
import { Inspector, inStudio, Studio } from "../support/studio";
import type { Playtest } from "../support/studioTypes";

interface Live {
	studio: Studio;
	playtest: Playtest;
	screen: Screen;
	/** Waits for the target, clicks it and gives the game time to answer. */
	click: (target: Target) => void;
	see: (...parts: Array<string>) => void;
	onServer: <T>(body: (Inspector: Inspector) => T) => T;
}

const LEAKY = `local Inspector = require(game.ReplicatedStorage.CacheInspector)
local tick = Inspector.Signal.new({ name = "Tick" })
game:GetService("Players").PlayerAdded:Connect(function(player)
	tick:Connect(function() end, player)
end)`;
const CLIENT = `require(game.ReplicatedStorage:WaitForChild("CacheInspector"))`;

function inPlaytest(body: (live: Live) => void) {
	inStudio(
		(studio) => {
			studio.edit.addScript({ name: "Leaky", source: LEAKY });
			studio.edit.addScript({ name: "Start", source: CLIENT, class: "LocalScript" });
			const playtest = studio.play();
			const { screen } = openWidget(playtest.client);
			const see = (...parts: Array<string>) => {
				pcall(() => studio.waitUntil(() => parts.every((part) => contains(screen.text(), part)), 5));
				expectContains(screen.text(), ...parts);
			};
			const click = (target: Target) => {
				pcall(() => studio.waitUntil(() => screen.has(target), 5));
				screen.click(target);
				studio.wait(0.75);
			};
			const onServer = <T>(work: (Inspector: Inspector) => T) =>
				playtest.server.run(() => work(playtest.server.runtime()));
			body({ studio, playtest, screen, click, see, onServer });
		},
		{ runtime: true, frameRate: 16, widgetStateCarries: false },
	);
}

export = () => {
	it("searches, sorts, expands and deletes a server cache's entries, then resizes and clears it", () => {
		inPlaytest(({ screen, click, see, onServer }) => {
			const ranks = onServer((Inspector) => {
				const cache = new Inspector.Cache<string, object>({ name: "Ranks", ttl: 600 });
				for (const rank of $range(1, 300)) cache.Set(`player${rank}`, { rank }, 1000 - rank);
				return cache;
			});
			click("CachesTab");
			click({ text: "Ranks", within: "List" });
			click("TTL");
			expect(screen.texts("Rows")[0]).to.equal("player300");
			screen.scroll("Rows", 1e6);
			see("player1 |");
			screen.type("Search entries", "PLAYER27");
			see("11 matches");
			click("player273");
			expectContains(screen.text("Inspector"), "rank = 273");
			click("Delete");
			see("10 matches");
			expectEqual(
				onServer(() => [ranks.Has("player273"), ranks.Count()]),
				[false, 299],
			);

			screen.type("ResizeValue", "20");
			click("Resize");
			see("20 / 20");
			click("Clear");
			click("Yes, clear");
			expect(onServer(() => ranks.Count())).to.equal(0);
		});
	});

	it("shows awkward keys and values, and says when an object has vanished", () => {
		inPlaytest(({ screen, click, see, onServer }) => {
			const odd = onServer((Inspector) => {
				const cache = new Inspector.Cache<string, defined>({ name: "<i>Odd</i>" });
				const cyclic = new Map<string, unknown>();
				cache.Set("cyclic", cyclic.set("again", cyclic));
				cache.Set(`bad${string.char(0xff)}`, 0 / 0);
				cache.Set("hostile", setmetatable({}, { __tostring: () => error("no"), __index: () => error("no") }));
				return cache;
			});
			click("CachesTab");
			click({ text: "<i>Odd</i>", within: "List" });
			see("cyclic", "hostile", "bad", "no expiry");
			click("cyclic");
			expectContains(screen.text("Inspector"), "again");
			expectEqual(screen.layoutProblems(), []);
			onServer(() => odd.Destroy());
			see("No longer here");
		});
	});

	it("teaches with snippets that run as pasted", () => {
		inPlaytest(({ studio, playtest, screen, click, see }) => {
			const paste = (name: string, source: string) => playtest.server.addScript({ name, source });
			for (const tab of ["Caches", "Pools", "Leaks"]) {
				click(`${tab}Tab`);
				paste(tab, screen.find<TextBox>("Snippet").Text);
			}
			paste("Signals", SNIPPETS.signal);
			studio.wait(1);
			playtest.leave(playtest.join("Brook"));
			studio.wait(12);
			see("Caches | 1 | Pools | 1 | Signals | 2", "Leaks:10");
		});
	});

	it("applies a pool's suggested size and takes back a loan", () => {
		inPlaytest(({ playtest, click, see, onServer }) => {
			const bullets = onServer((Inspector) => new Inspector.Pool({ name: "Bullets", create: () => ({}) }));
			click("PoolsTab");
			see("0 in use");
			const loans = onServer(() => [1, 2, 3, 4, 5, 6, 7, 8].map(() => bullets.Get(playtest.players[0])));
			see("8 in use", "Exhausted", playtest.players[0].Name);
			click("Use suggested size: 2");
			click({ name: "OwnerCell", nth: 1 });
			click("Take back");
			expectEqual(
				onServer(() => [bullets.IdleCount(), bullets.InUseCount()]),
				[3, loans.size() - 1],
			);
		});
	});

	it("filters, pauses, compares with a baseline, disconnects a listener and reports", () => {
		inPlaytest(({ studio, playtest, screen, click, see }) => {
			click("SignalsTab");
			see("1 listener", "Leaky:4");
			click("Baseline");
			click("Pause");
			playtest.join("Brook");
			studio.wait(2);
			expect(screen.has("2 listeners")).to.equal(false);
			click("Resume");
			see("2 listeners", "+1");
			click({ containing: "Brook", within: "Rows" });
			click("Disconnect");
			see("1 listener");

			click("Filter");
			click({ text: "Client", within: "Menu" });
			see("No match");
			click("MoreTabs");
			click("Report");
			see("Tick");
			click("JSON");
			see("cache-inspector-report");
		});
	});

	it("ignores a leak, brings it back, and opens its line from Edit after Stop", () => {
		inPlaytest(({ studio, playtest, click, see }) => {
			click("LeaksTab");
			see("No leaks found");
			playtest.leave(playtest.join("Brook"));
			studio.wait(12);
			see("Leaked connection", "New", "Leaky:4", "Brook");
			click("Ignore");
			click("Show 1 ignored");
			click("Stop ignoring");
			studio.stop();
			studio.wait(2);

			const edit = openWidget(studio.edit).screen;
			edit.click("LeaksTab");
			studio.wait(1);
			expectContains(edit.text(), "Last playtest");
			edit.click("Leaky:4");
			studio.wait(1);
			expectEqual(
				studio.openedScripts().map((opened) => [opened.script.Name, opened.line]),
				[["Leaky", 4]],
			);
		});
	});
};
