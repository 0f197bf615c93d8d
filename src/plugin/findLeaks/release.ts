import { Mark } from "./Mark";

export function findStarters(): Array<Instance> {
	return game.GetService("CollectionService").GetTagged(Mark.Starter);
}

export function findHeld(): Array<Instance> {
	return game.GetService("CollectionService").GetTagged(Mark.Held);
}

/**
 * Enables `first` in order, then whatever else is held, and takes the starters out. Says whether Studio allowed it all:
 * if not, the starters stay, so that the game still works. Never yields or throws.
 */
export function release(first: ReadonlyArray<Instance>, starters: ReadonlyArray<Instance>): boolean {
	let isComplete = true;
	function releaseOne(held: Instance): void {
		const [released] = pcall(() => {
			if (held.IsA("BaseScript")) held.Enabled = true;
			held.RemoveTag(Mark.Held);
		});
		isComplete &&= released;
	}
	for (const held of first) releaseOne(held);
	for (const held of findHeld()) releaseOne(held);
	// Not Destroy: an undo that brings back the hold must be able to bring back its starter too.
	return isComplete && pcall(() => starters.forEach((starter) => (starter.Parent = undefined)))[0];
}
