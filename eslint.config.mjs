import roblox from "eslint-plugin-roblox-ts";
import typescript from "typescript-eslint";
import { folderOrder } from "./scripts/folderOrder.mjs";

const MAY_IMPORT = {
	protocol: [],
	runtime: ["protocol"],
	analysis: [],
	ui: ["protocol"],
	plugin: ["ui", "protocol", "analysis"],
};
const MAY_USE_PACKAGES = ["ui", "plugin"];

const FOLDER_ORDERS = {
	cli: "game sources config check trace playtest install",
	"cli/game": "container rojo",
	"src/analysis": "knowledge syntax project ownership rules trace",
	"src/plugin":
		"support places studio links drill report settings install warnings findLeaks session diagnostics store",
	"src/runtime": "library api inspector",
	"src/runtime/inspector": "inspection leaks watch trace heap bridge",
	"src/runtime/library": "util threads signal schedule cache crossServer limits network pool threadPool",
	"src/ui":
		"theme layout text hooks controls charts connection rows objects caches diagnostics warnings leaks findLeaks " +
		"overview pools report settings signals shell",
};
/** The parts of these are handed one another when they are made, and name each other's types for that. */
const TYPES_GO_ANYWHERE_IN = ["src/plugin", "src/runtime/inspector"];

function importDirections(folder) {
	const others = [...Object.keys(MAY_IMPORT), "tests", "bench", "cli", "scripts", "simulator"];
	const barred = others.filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
	const allowed = MAY_IMPORT[folder].join(", ") || "nothing";
	const patterns = [
		{ regex: `^(\\.\\./)+(src/)?(${barred.join("|")})(/|$)`, message: `src/${folder} may import ${allowed}.` },
	];
	if (!MAY_USE_PACKAGES.includes(folder))
		patterns.push({ regex: "^[^.]", message: `src/${folder} uses no packages.` });
	return { files: [`src/${folder}/**/*.{ts,tsx}`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function compiledToLuau(files, project) {
	return {
		files,
		ignores: ["tests/node/**"],
		plugins: roblox.configs.recommended.plugins,
		rules: {
			...roblox.configs.recommended.rules,
			// Luau callers expect multiple results, not a table of them.
			"roblox-ts/no-user-defined-lua-tuple": "off",
			// Roblox's `require` loads a ModuleScript, and has nothing to do with Node's.
			"@typescript-eslint/no-require-imports": "off",
		},
		languageOptions: { parserOptions: { project, tsconfigRootDir: import.meta.dirname } },
	};
}

export default typescript.config(
	{ ignores: ["out", "dist", "**/fixtures"] },
	typescript.configs.recommended,
	{ rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] } },
	compiledToLuau(["src/{plugin,ui,analysis,protocol}/**/*.{ts,tsx}"], "tsconfig.json"),
	compiledToLuau(["src/runtime/**/*.ts"], "tsconfig.runtime.json"),
	compiledToLuau(["{tests,bench}/**/*.{ts,tsx}"], "tsconfig.specs.json"),
	{
		files: ["{src,cli,scripts}/**/*.{ts,tsx}"],
		rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
	},
	Object.keys(MAY_IMPORT).map(importDirections),
	{
		files: ["{src,cli}/**/*.{ts,tsx}"],
		plugins: { local: { rules: { "folder-order": folderOrder } } },
		rules: {
			"local/folder-order": [
				"error",
				{ root: import.meta.dirname, orders: FOLDER_ORDERS, typesGoAnywhereIn: TYPES_GO_ANYWHERE_IN },
			],
		},
	},
);
