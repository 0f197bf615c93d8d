// npx cache-inspector ...
import { runCli } from "../cli/main";
import { buildPlugin } from "./steps/models";

export function main(args: string[]): Promise<number> {
	return runCli(args, buildPlugin);
}
