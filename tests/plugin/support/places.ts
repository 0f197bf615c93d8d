// Small games for the plugin specs.
import { Inspector, inStudio, Studio, StudioOptions, World } from "../../support/studio";

export const REQUIRE = 'local Inspector = require(game:GetService("ReplicatedStorage"):WaitForChild("CacheInspector"))';

const OBJECTS = "local objects = require(game.ReplicatedStorage.Objects)";

const SERVER = `${REQUIRE} ${OBJECTS}
objects.ranks = Inspector.Cache.new({ name = "Ranks", ttl = 600 })
for index = 1, 3 do objects.ranks:Set("rank" .. index, index) end
objects.bullets = Inspector.Pool.new({ name = "Bullets", create = function() return {} end, size = 2 })
objects.tick = Inspector.Signal.new({ name = "Tick" })
game:GetService("Players").PlayerAdded:Connect(function(player)
	objects.tick:Connect(function() print(player) end, player)
end)
`;
export const SERVER_LEAK_LINE = 7;

const CLIENT = `${REQUIRE} ${OBJECTS}
objects.icons = Inspector.Cache.new({ name = "Icons" })
objects.icons:Set("sword", 1)
local player = game:GetService("Players").LocalPlayer
player.CharacterAdded:Connect(function(character)
	Inspector.track(game:GetService("RunService").Heartbeat:Connect(function() return character end), character)
end)
`;
export const CLIENT_LEAK_LINE = 6;

/** Long enough for something whose owner has gone to be reported in every copy. */
export const LEAK_SECONDS = 14;

/** Studio at a low frame rate, where each copy's widget starts closed. */
export function inPlace<T>(body: (studio: Studio) => T, options: StudioOptions = {}): T {
	return inStudio(body, { frameRate: 16, widgetStateCarries: false, ...options });
}

/** A place whose server leaks a listener per player, and whose clients leak a connection per character. */
export function inLeakyPlace<T>(body: (studio: Studio) => T, options: StudioOptions = {}): T {
	return inPlace(
		(studio) => {
			studio.edit.addScript({ name: "Objects", source: "return {}", class: "ModuleScript" });
			studio.edit.addScript({ name: "Main", source: SERVER });
			studio.edit.addScript({ name: "Hud", source: CLIENT, class: "LocalScript" });
			return body(studio);
		},
		{ runtime: true, ...options },
	);
}

export const SIGNAL_BEHAVIOURS = ["deferred", "immediate"] as const;

type Cache = InstanceType<Inspector["Cache"]>;

/** Uses one of the leaky place's caches, "ranks" on the server or "icons" on a client, as a script there. */
export function withCache<T>(world: World, name: string, use: (cache: Cache) => T): T {
	const objects = world.require<Record<string, Cache>>("ReplicatedStorage.Objects");
	return world.run(() => use(objects[name]));
}
