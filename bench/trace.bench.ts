// The same script, traced and by hand, in one simulated Studio server with the real clock. Connections are made from a
// PlayerAdded handler through a helper, to GoodSignal, whose own cost is small enough not to hide the tracking's. Each
// round connects, and then disconnects and lets the detector catch up outside the timing. A traced handler is the
// very same function as an untraced one; the target allows 5% for the noise between two runs of equal code.
import { traceSource } from "../src/analysis/trace/traceSource";
import { inGame } from "../tests/support/studio";
import { atMost, fastestRounds, secondsOf } from "./support/measure";

const CONNECTS = 500;
const FIRES = 2000;

interface Subject {
	onPlayerAdded: (player: Player) => void;
	disconnectAll: () => void;
	listen: () => void;
	fire: () => void;
}

const source = (connect: string) => `
local Inspector = require(game.ReplicatedStorage.CacheInspector)
local signal = require(game.ReplicatedStorage.GoodSignal).new()
local Subject, fired = {}, 0
local function listener(amount) fired += amount end
local function connect(player) return ${connect} end
local connections = table.create(${CONNECTS})
function Subject.onPlayerAdded(player)
	for index = 1, ${CONNECTS} do connections[index] = connect(player) end
end
function Subject.disconnectAll()
	for index = ${CONNECTS}, 1, -1 do connections[index]:Disconnect() end
	Inspector.getLeaks()
end
function Subject.listen() signal:Connect(function(amount) fired += amount end) end
function Subject.fire() for _ = 1, ${FIRES} do signal:Fire(1) end end
return Subject`;

const nanoseconds = (seconds: number, count: number) => `${math.round((seconds / count) * 1e9)} ns`;

export = () =>
	inGame(
		(_, world) => {
			const load = <T>(name: string, text: string) =>
				world.require<T>(world.addScript({ name, source: text, class: "ModuleScript" }) as ModuleScript);
			load("GoodSignal", host.fs.readFile("node_modules/@rbxts/goodsignal/src/init.lua"));
			const subjects = [
				load<Subject>("Traced", traceSource(source("signal:Connect(listener)")).source),
				load<Subject>("ByHand", source("Inspector.track(signal:Connect(listener), player)")),
			];
			const player = world.join();

			const connects = [math.huge, math.huge];
			for (const _round of $range(1, 60)) {
				subjects.forEach((subject, index) => {
					connects[index] = math.min(
						connects[index],
						secondsOf(() => subject.onPlayerAdded(player)),
					);
					subject.disconnectAll();
				});
			}
			for (const subject of subjects) subject.listen();
			const fires = fastestRounds(
				subjects.map((subject) => subject.fire),
				200,
			);

			return [
				atMost(
					"Traced Connect against a hand-tracked one",
					connects[0] / connects[1],
					2,
					`${nanoseconds(connects[0], CONNECTS)} against ${nanoseconds(connects[1], CONNECTS)}`,
				),
				atMost(
					"Fire in a traced script against an untraced one",
					fires[0] / fires[1],
					1.05,
					`${nanoseconds(fires[0], FIRES)} against ${nanoseconds(fires[1], FIRES)}`,
				),
			];
		},
		{ clock: "real" },
	);
