/**
 * What came of a request.
 * - "full": MemoryStore has no room for it. Nothing was stored, and what takes no more room still gets through.
 * - "busy": its key or its store gets too many requests. Other keys still work.
 * - "denied": the place has no access.
 * - "failed": anything else, which may be an outage.
 */
export type Verdict = "returned" | "full" | "busy" | "denied" | "failed";

/** Patterns of the status codes and messages in Roblox's reference. */
const WORDINGS: ReadonlyArray<[Verdict, ReadonlyArray<string>]> = [
	["full", ["TotalMemoryOverLimit", "DataStructureMemoryOverLimit", "DataStructureItemsOverLimit"]],
	[
		"busy",
		[
			"PartitionRequestsOverLimit",
			"DataStructureRequestsOverLimit",
			"UpdateConflict",
			"KeyThrottled",
			"DatastoreThrottled",
		],
	],
	[
		"denied",
		[
			"AccessDenied",
			"UnpublishedPlace",
			"must publish",
			"StudioAccessToApisNotAllowed",
			"Studio access to APIs",
			"API access is not enabled",
			"%f[%w]403%f[%W]",
		],
	],
];

export function verdictOn(problem: string): Verdict {
	const found = WORDINGS.find(([, patterns]) => patterns.some((pattern) => problem.find(pattern)[0] !== undefined));
	return found ? found[0] : "failed";
}
