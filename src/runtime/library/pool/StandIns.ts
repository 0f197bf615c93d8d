import { KEY } from "../util/check";

/** What a fixed pool's fallback has given out. They are held weakly, so one that is never returned costs nothing. */
export class StandIns {
	/** A fallback may give one value to several holders. */
	private readonly holders = setmetatable(new Map<defined, number>(), { __mode: "k" });

	public has(item: defined): boolean {
		return this.holders.has(item);
	}

	public lend(item: defined): void {
		if (KEY.accepts(item)) this.holders.set(item, (this.holders.get(item) ?? 0) + 1);
	}

	/** Says whether that was its last holder. */
	public takeBack(item: defined): boolean {
		const left = this.holders.get(item)! - 1;
		if (left > 0) this.holders.set(item, left);
		else this.holders.delete(item);
		return left === 0;
	}
}
