import type { Concern } from "../../protocol/objects";

export const CONCERNS: Record<Concern, { readonly label: string; readonly advice: string }> = {
	"only-grows": {
		label: "Only grows",
		advice: "It keeps gaining and never loses any. Give it an expiry or a size limit, or remove what is done with.",
	},
	"poor-hit-rate": {
		label: "Poor hit rate",
		advice: "Most reads miss. Entries may expire or be evicted before they are needed again, or keys may never repeat.",
	},
	exhausted: {
		label: "Exhausted",
		advice: "Gets are finding no idle object. Make the pool larger, or look for objects that are never returned.",
	},
	oversized: {
		label: "Oversized",
		advice: "Far more objects sit idle than were ever in use at once. A smaller pool would save their memory.",
	},
	"listener-errors": {
		label: "Listener errors",
		advice: "A listener has thrown. The others still ran, and Output has the traceback.",
	},
	"stuck-load": {
		label: "Load not answering",
		advice: "A loader has not answered for 15 seconds, and its callers are still waiting. Output names the key. Give the cache a loadTimeout.",
	},
	degraded: {
		label: "Degraded",
		advice: "A service that it relies on is failing, so it is working from its local copy.",
	},
};
