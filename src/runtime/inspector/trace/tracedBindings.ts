// Render steps, actions and BindToClose. The engine cannot be asked what is bound, so this follows the traced calls.
import type { HoldKind } from "../leaks/holds";

export type Binder = "RunService" | "ContextActionService" | "game";

/** Shared by the callbacks bound under one name, since unbinding it removes them all. */
interface Slot {
	readonly binder: Binder;
	readonly name: string;
	isBound: boolean;
}

export interface Binding {
	readonly slot: Slot;
	readonly boundBy: Instance;
}

const slots = setmetatable(new Map<string, Slot>(), { __mode: "v" });

export function noteUnbinding(binder: Binder, name: unknown): void {
	if (!typeIs(name, "string")) return;
	const slot = slots.get(`${binder} ${name}`);
	if (slot) slot.isBound = false;
}

function unbind({ slot: { binder, name } }: Binding): void {
	if (binder === "game") error("a BindToClose callback cannot be removed", 0);
	if (binder === "RunService") game.GetService("RunService").UnbindFromRenderStep(name);
	else game.GetService("ContextActionService").UnbindAction(name);
	noteUnbinding(binder, name);
}

export const BINDING: HoldKind<Binding> = {
	rule: "leaked-connection",
	describe: () => "bound callback",
	isAlive: ({ slot, boundBy }) => slot.isBound && boundBy.IsDescendantOf(game),
	release: unbind,
	keepsSubject: true,
};

export function bind(binder: Binder, firstArgument: unknown, boundBy: Instance): Binding | undefined {
	const name = binder === "game" ? "" : firstArgument;
	if (!typeIs(name, "string")) return undefined;
	// An action replaces the one of the same name. Render steps add up.
	if (binder === "ContextActionService") noteUnbinding(binder, name);
	const earlier = slots.get(`${binder} ${name}`);
	const slot = earlier?.isBound ? earlier : { binder, name, isBound: true };
	slots.set(`${binder} ${name}`, slot);
	return { slot, boundBy };
}
