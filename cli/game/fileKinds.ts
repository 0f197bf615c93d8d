// What a file or folder is, going by its name.

/** Where npm, roblox-ts, Wally and pesde put other people's code, on disk and in a place alike. */
const PACKAGE_FOLDER = /^(node_modules|rbxts_include|_Index|\.pesde|(roblox|luau|lune)(_server)?_packages)$/;

/** Type definitions are not scripts. */
export function isScriptFile(path: string): boolean {
	return /(?<!\.d)\.luau?$/i.test(path);
}

export function isPlaceFile(path: string): boolean {
	return /\.rbxlx?$/i.test(path);
}

export function isModelFile(path: string): boolean {
	return /\.rbxmx?$/i.test(path);
}

export function isProjectFile(path: string): boolean {
	return /\.project\.jsonc?$/i.test(path);
}

export function isPackageFolder(name: string): boolean {
	return PACKAGE_FOLDER.test(name);
}

/** The project that Rojo takes a folder to be. */
export function isDefaultProject(name: string): boolean {
	return /^default\.project\.jsonc?$/.test(name);
}
