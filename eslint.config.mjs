import roblox from "eslint-plugin-roblox-ts";
import typescript from "typescript-eslint";

const MAY_IMPORT = {
	protocol: [],
	runtime: ["protocol"],
	analysis: [],
	ui: ["protocol"],
	plugin: ["ui", "protocol", "analysis"],
};
const MAY_USE_PACKAGES = ["ui", "plugin"];

function importDirections(folder) {
	const others = [...Object.keys(MAY_IMPORT), "tests", "bench", "cli", "scripts"];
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
);
