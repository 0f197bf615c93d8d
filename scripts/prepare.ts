// npm runs this before it packs the project, also for an install from a git URL. It prints nothing on standard output,
// where `npm pack` gives the name of its file.
import { buildAll } from "./steps/buildAll";

export async function main(): Promise<number> {
	await buildAll();
	return 0;
}
