// Draws the display list on standard input into a picture file. The simulator runs this for `savePicture`.
import { json } from "node:stream/consumers";
import { UserError } from "../cli/runCommand";
import type { DisplayList } from "./render/displayList";
import { writePicture } from "./render/writePicture";

export async function main(args: string[]): Promise<number> {
	if (args.length !== 1) throw new UserError("Give the path of one picture to write.");
	writePicture((await json(process.stdin)) as DisplayList, args[0]);
	return 0;
}
