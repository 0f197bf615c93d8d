import { verdictOn } from "../../src/runtime/library/crossServer/verdictOn";
import { expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("tells the documented errors apart", () => {
		const verdicts = {
			"Can't write to DataStore from Studio because API access is not enabled.": "denied",
			"MemoryStoreService: AccessDenied. API: HashMap.Update, Data Structure: Cache_A": "denied",
			"You must publish this place to use MemoryStoreService.": "denied",
			"MemoryStoreService: TotalMemoryOverLimit. API: HashMap.Update, Data Structure: Cache_403": "full",
			"KeyThrottled: The request rate exceeds the allowed maximum for the key.": "busy",
			"DataUpdateConflict: Conflict due to concurrent update.": "busy",
			"TotalRequestsOverLimit: Exceeds universe-level request unit limit.": "failed",
		};
		for (const [message, verdict] of pairs(verdicts))
			expectEqual([message, verdictOn(message)], [message, verdict]);
	});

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
