import { BadFileError } from "./container/RobloxFile";
import { isPlaceFile } from "./fileKinds";

const CAUSES: Record<string, string | undefined> = {
	ENOENT: "there is no such file or folder, or it is a link to one that is gone",
	ENOTDIR: "there is no such file or folder",
	EACCES: "permission to read it was denied",
	EPERM: "permission to read it was denied",
	EBUSY: "another program has locked it",
	ELOOP: "it is a link that leads back to itself",
};

/** Why something failed, worded to follow a file's name. Given that file, it says what it was read as. */
export function causeOf(error: unknown, file?: string): string {
	if (error instanceof BadFileError && file !== undefined) {
		return `it cannot be read as a ${isPlaceFile(file) ? "place" : "model"} (${error.message})`;
	}
	return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;
}
