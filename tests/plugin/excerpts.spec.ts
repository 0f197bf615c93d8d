import { traceSource } from "../../src/analysis/trace/traceSource";
import { excerptOf } from "../../src/plugin/places/Excerpts";
import { expectEqual } from "../support/assertions";

const SOURCE = "local seen = {}\r\nevent:Connect(function(player)\r\n\tseen[player] = '\xFF'\r\nend)";

export = () => {
	it("shows a traced script's lines as their author wrote them, with the leak's marked", () => {
		const lines = excerptOf(traceSource(SOURCE).source, 3)!.split("\n");
		expectEqual(lines[1], "  2  event:Connect(function(player)");
		expectEqual([lines.size(), lines[2].sub(1, 21)], [4, "> 3    seen[player] ="]);
		expectEqual(typeOf(utf8.len(lines[2])[0]), "number");
	});

	it("gives nothing for a line that the script no longer has", () => expectEqual(excerptOf(SOURCE, 5), undefined));
};
