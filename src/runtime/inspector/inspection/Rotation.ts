/** A set whose members take turns, so that looking after them costs a fixed amount each frame. */
export class Rotation<T extends defined> {
	private readonly members = new Array<T>();
	private readonly positions = new Map<T, number>();
	private cursor = 0;
	private addedSinceSweep = 0;

	public size(): number {
		return this.members.size();
	}

	public has(member: T): boolean {
		return this.positions.has(member);
	}

	public add(member: T): void {
		if (this.positions.has(member)) return;
		this.positions.set(member, this.members.size());
		this.members.push(member);
		this.addedSinceSweep += 1;
	}

	public delete(member: T): void {
		const position = this.positions.get(member);
		if (position === undefined) return;
		this.positions.delete(member);
		const last = this.members.pop()!;
		if (position === this.members.size()) return;
		this.members[position] = last;
		this.positions.set(last, position);
	}

	/** A copy, which stays as it is while members come and go. */
	public list(): Array<T> {
		return table.clone(this.members);
	}

	/** Visits the next members, which `visit` may delete. */
	public takeTurns(turns: number, visit: (member: T) => void): void {
		// Going backwards, the member that fills a deleted one's place has already had its turn.
		for (const _ of $range(1, math.min(turns, this.members.size()))) {
			const size = this.members.size();
			if (size === 0) return;
			this.cursor = this.cursor > 0 && this.cursor <= size ? this.cursor - 1 : size - 1;
			visit(this.members[this.cursor]);
		}
	}

	/** Like `takeTurns`, with extra turns after additions, so that deleting the dead keeps up with any rate of adding. */
	public sweep(turns: number, visit: (member: T) => void): void {
		const extra = this.addedSinceSweep * 2;
		this.addedSinceSweep = 0;
		this.takeTurns(turns + extra, visit);
	}
}
