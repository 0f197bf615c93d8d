import type { LeakRule } from "../../../protocol/leaks";
import type { Site } from "../../../protocol/objects";

/** A map keyed by a rule and a line together. */
export class LineMap<T extends defined> {
	private readonly byRule = new Map<LeakRule, Map<Site, T>>();

	public get(rule: LeakRule, site: Site): T | undefined {
		return this.byRule.get(rule)?.get(site);
	}

	public getOrCreate(rule: LeakRule, site: Site, create: () => T): T {
		const bySite = this.byRule.get(rule) ?? new Map<Site, T>();
		const value = bySite.get(site) ?? create();
		this.byRule.set(rule, bySite.set(site, value));
		return value;
	}

	public delete(rule: LeakRule, site: Site): void {
		this.byRule.get(rule)?.delete(site);
	}

	public values(): Array<T> {
		const values = new Array<T>();
		for (const [, bySite] of this.byRule) {
			for (const [, value] of bySite) values.push(value);
		}
		return values;
	}
}
