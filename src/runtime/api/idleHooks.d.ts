/** What a traced script calls. Every hook hands back the values that it was given. */
export type Hooks = Readonly<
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
export const IDLE_HOOKS: Hooks;
