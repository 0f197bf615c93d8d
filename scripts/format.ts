// npm run format -- [PATH...]
import { CODE_FOLDERS, formatLuau } from "./steps/formatLuau";
import { runNodeTool } from "./steps/tools";

export async function main(paths: string[]): Promise<number> {
	const options = ["--write", "--cache", "--ignore-unknown", "--no-error-on-unmatched-pattern"];
	await runNodeTool("prettier/bin/prettier.cjs", [...options, ...(paths.length > 0 ? paths : ["."])]);
	formatLuau(paths.length > 0 ? paths : CODE_FOLDERS, "write");
	return 0;
}
