import { collectGarbage } from "./collectGarbage";

/** Proves release: `watch` objects, drop every reference to them, and see that none is left. */
export function survivors() {
	const watched = setmetatable(new Map<string, object>(), { __mode: "v" });
	return {
		watch: <T extends object>(label: string, object: T) => {
			watched.set(label, object);
			return object;
		},
		/** The labels of what is still alive after a full collection, in order. */
		left: () => {
			collectGarbage();
			const labels = new Array<string>();
			for (const [label] of watched) labels.push(label);
			return labels.sort();
		},
	};
}
