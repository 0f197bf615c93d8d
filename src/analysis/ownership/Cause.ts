import { Moment } from "../knowledge/events";
import { type FunctionNode, type Loop } from "../syntax/tree";
import { type Event } from "./events";

export const enum Owner {
	Player,
	Character,
	Equip,
	Object,
	/** One run of a handler, a loop or a render. */
	Run,
}

export interface Cause {
	readonly owner: Owner;
	/** The function or loop that runs again. */
	readonly region: FunctionNode | Loop;
	readonly event?: Event;
	/** Set where no caller was seen, and only a name or a parameter says that it runs again. */
	readonly isGuess?: boolean;
	/** Set where it may well run just once, which makes the finding a hint. */
	readonly isDoubtful?: boolean;
}

export const OWNERS: Record<number, Owner | undefined> = {
	[Moment.Join]: Owner.Player,
	[Moment.Leave]: Owner.Player,
	[Moment.Spawn]: Owner.Character,
	[Moment.Despawn]: Owner.Character,
	[Moment.Equip]: Owner.Equip,
	[Moment.Action]: Owner.Run,
	[Moment.Often]: Owner.Run,
	[Moment.Message]: Owner.Run,
};
