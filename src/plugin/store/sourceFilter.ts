import type { Source } from "../../ui/WidgetState";

/** `filter` is "all", "server", "client", or "player:" and a name. */
export function passesFilter({ side, player }: Source, filter: string): boolean {
	return filter === "all" || filter === side || (player !== undefined && filter === `player:${player}`);
}
