import { expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("takes the code 403 for a lack of API access, but not those digits in a key", () =>
		inGame((_, world) => {
			const path = "ReplicatedStorage.CacheInspector.library.crossServer.RequestQueue";
			const { RequestQueue } =
				world.require<typeof import("../../src/runtime/library/crossServer/RequestQueue")>(path);
			const isRefusal = (message: string) => {
				const requests = new RequestQueue({ perMinute: 1, perPlayerPerMinute: 1, burst: 1 });
				requests.run(() => error(message, 0), 1);
				return requests.isRefused;
			};
			const messages = ["403: Cannot write", "502: Rejected with HTTP 403", "301: Dropped. Key = 914037"];
			expectEqual(messages.map(isRefusal), [true, true, false]);
		}));
};
