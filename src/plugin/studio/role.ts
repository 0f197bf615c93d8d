/** Which DataModel a copy of the plugin runs in. */
export type Role = "edit" | "server" | "client";

export const ROLE_NAMES: Readonly<Record<Role, string>> = { edit: "Edit", server: "Server", client: "Client" };

/** Ask once, at load: Edit also claims to be a server and a client, and pausing a playtest changes the answers. */
export function currentRole(): Role {
	const RunService = game.GetService("RunService");
	if (RunService.IsEdit()) return "edit";
	return RunService.IsServer() ? "server" : "client";
}
