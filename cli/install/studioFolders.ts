import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export interface Machine {
	platform: NodeJS.Platform;
	home: string;
	env: NodeJS.ProcessEnv;
}

const THIS_MACHINE: Machine = { platform: process.platform, home: homedir(), env: process.env };

function hasWindowsStudio(installRoot: string | undefined): boolean {
	if (installRoot === undefined) return false;
	const versions = join(installRoot, "Roblox", "Versions");
	// The Roblox player installs into the same folder, so its presence proves nothing.
	const isStudio = (version: string): boolean => existsSync(join(versions, version, "RobloxStudioBeta.exe"));
	return existsSync(versions) && readdirSync(versions).some(isStudio);
}

/** The folder that Studio loads local plugins from by default, or undefined where Studio is not installed. */
export function findPluginsFolder({ platform, home, env }: Machine = THIS_MACHINE): string | undefined {
	if (platform === "win32") {
		const appData = env.LOCALAPPDATA ?? join(home, "AppData", "Local");
		const isInstalled = [appData, env["ProgramFiles(x86)"], env.ProgramFiles].some(hasWindowsStudio);
		return isInstalled ? join(appData, "Roblox", "Plugins") : undefined;
	}
	if (platform === "darwin") {
		const isInstalled = ["/", home].some((root) => existsSync(join(root, "Applications", "RobloxStudio.app")));
		return isInstalled ? join(home, "Documents", "Roblox", "Plugins") : undefined;
	}
	return undefined;
}
