/** What a traced script calls. Every hook hands back the values that it was given. */
export type Hooks = { readonly probe: { readonly on: boolean } } & Readonly<
	Record<
		| "offer"
		| "exports"
		| "enter"
		| "arrivals"
		| "inherit"
		| "serve"
		| "save"
		| "saved"
		| "peek"
		| "connected"
		| "bound"
		| "unbind"
		| "made"
		| "expires"
		| "put"
		| "push"
		| "loop"
		| "turn"
		| "again",
		Callback
	>
>;

/** Is told how many slots the script has, three lists of its lines, and whether it never names a player. */
export type HookFactory = (
	slots: number,
	answering: string,
	silent: string,
	handing: string,
	knowsNobody: boolean,
) => object;

/** Version 1. */
export type FirstHooks = Readonly<
	Record<
		| "enter"
		| "arrivals"
		| "inherit"
		| "connected"
		| "connectedTo"
		| "handler"
		| "peek"
		| "bind"
		| "unbind"
		| "loop"
		| "turn"
		| "key"
		| "keyOf"
		| "item",
		Callback
	>
>;

/** For a traced script that runs outside Studio. */
export const idleHooks: HookFactory;
export const FIRST_IDLE_HOOKS: FirstHooks;
