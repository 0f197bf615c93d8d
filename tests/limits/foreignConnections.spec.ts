// Debounce:Link with each shape of connection that other libraries give.
import { expectContains, expectEqual } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";

/** Each is Luau for a connection to `listener`. `stop` ends it, and throws if it has ended already. */
const SHAPES = {
	"a function": "stop",
	"IsConnected()": "{ Disconnect = stop, IsConnected = function() return listeners[listener] == true end }",
	is_connected: "{ is_connected = true, Disconnect = function(self) self.is_connected = false stop() end }",
	"lower-case names": "{ connected = true, disconnect = function(self) self.connected = false stop() end }",
	"a class that throws on unknown keys":
		"setmetatable({ _connected = true }, { __index = setmetatable({ Destroy = function(self) self._connected = false stop() end }, { __index = error }) })",
};

export = () => {
	for (const [name, shape] of pairs(SHAPES)) {
		it(`ends, and reports as a leak, a connection with ${name}`, () =>
			inGame(
				({ getLeaks }, world) => {
					const source = `local listeners, owner = {}, Instance.new("Part")
					local event = { Connect = function(_, listener)
						local function stop() assert(listeners[listener]); listeners[listener] = nil end
						listeners[listener] = true
						return ${shape}
					end }
					local debounce = Inspector.Debounce.new(print)
					local ended = debounce:Link(event, owner)
					debounce:Link(event, owner)
					if type(ended) == "function" then ended() else (rawget(ended, "disconnect") or rawget(ended, "Disconnect") or ended.Destroy)(ended) end
					owner:Destroy()
					task.wait(15)
					debounce:Destroy()
					print(next(listeners))`;
					runLuau(world, source);
					world.wait(14);
					expectEqual(
						getLeaks().map(({ line, count }) => [line, count]),
						[[9, 1]],
					);
					world.wait(2);
					expectEqual([world.output(), getLeaks()], [["nil"], []]);
				},
				{ frameRate: 8 },
			));
	}

	it("warns of an event that gives no connection", () =>
		inGame((_, world) => {
			runLuau(
				world,
				"local open = Inspector.Debounce.new(print); open:Link({ Connect = function() end }); open:Destroy()",
			);
			expectContains(world.warnings()[0], "Debounce:Link", "gave nil");
		}));
};
