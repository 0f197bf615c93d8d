import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Config, formatCode, LuaVersion, OutputVerification } from "@johnnymorganz/stylua";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";

/** Runs StyLua and returns the files that were not formatted. Fixtures keep their layout: tests depend on it. */
export function formatLuau(paths: string[], mode: "check" | "write"): string[] {
	const files = listFiles(...paths).filter((file) => file.endsWith(".luau") && !file.includes("/fixtures/"));
	return files.filter((file): boolean => {
		const source = readFileSync(join(ROOT, file), "utf8");
		const config = Config.new();
		config.syntax = LuaVersion.Luau;
		const formatted = formatCode(source, config, undefined, OutputVerification.None);
		if (formatted !== source && mode === "write") writeFileSync(join(ROOT, file), formatted);
		return formatted !== source;
	});
}

export const CODE_FOLDERS: string[] = ["src", "cli", "scripts", "simulator", "tests", "bench", "examples", "types"];
