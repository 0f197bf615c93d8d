import { join } from "node:path";
import type { Report } from "../../cli/check/report";
import { ROOT } from "../../cli/paths";
import { runProcess } from "../../cli/runProcess";

/** The bundle starts several times faster than the checkout's launcher. */
export const COMMAND = join(ROOT, "dist/cli.mjs");

export const LEAK = `game.Players.PlayerAdded:Connect(function(player)
	print("café €") game.RunService.Heartbeat:Connect(print)
	player.Chatted:Connect(print)
end)
`;

export function commandIn(folder: string) {
	const run = (...args: string[]) => runProcess(process.execPath, [COMMAND, ...args], { cwd: folder });
	async function check(...args: string[]) {
		const { status, stdout, stderr } = await run("check", "--format", "json", ...args);
		if (stdout === "") throw new Error(stderr);
		return { status, ...(JSON.parse(stdout.replaceAll("\\\\", "/")) as Report) };
	}
	return { run, check };
}
