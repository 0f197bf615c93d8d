import { expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("takes the code 403 for a lack of API access, but not those digits in a key", () =>
		inGame((_, world) => {
			const path = "ReplicatedStorage.CacheInspector.crossServer.Gate";
			const { Gate } = world.require<typeof import("../../src/runtime/crossServer/Gate")>(path);
			const isRefusal = (message: string) => {
				const gate = new Gate({ perMinute: 1, perPlayerPerMinute: 1, burst: 1 });
				gate.run(() => error(message, 0), 1);
				return gate.isRefused;
			};
			const messages = ["403: Cannot write", "502: Rejected with HTTP 403", "301: Dropped. Key = 914037"];
			expectEqual(messages.map(isRefusal), [true, true, false]);
		}));
};
