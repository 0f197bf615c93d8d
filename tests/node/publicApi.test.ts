// Programs written against a release keep working, so a line may be added to the fixture but never changed or removed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { ROOT } from "../../cli/paths";

const ENTRY = join(ROOT, "dist/types/runtime/index.d.ts");
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

const typeRoots = [join(ROOT, "node_modules/@rbxts")];
const program = ts.createProgram([ENTRY], { noLib: true, strict: true, typeRoots, types: ["types", "compiler-types"] });
const checker = program.getTypeChecker();

const oneLine = (text: string) => text.replace(/\s+/g, " ").replace(/^(export |declare )+|;$/g, "");
const declarationsOf = (symbol: ts.Symbol) => (symbol.declarations ?? []).map((node) => oneLine(node.getText()));

function publicMembers(type: ts.Type) {
	if (!(type.flags & ts.TypeFlags.Object)) return [];
	return type.getProperties().filter(({ declarations }) => {
		return (
			declarations &&
			!(ts.getCombinedModifierFlags(declarations[0]) & ts.ModifierFlags.NonPublicAccessibilityModifier)
		);
	});
}

const exported = checker
	.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!)
	.map((alias) => {
		const symbol = checker.getAliasedSymbol(alias);
		const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
		const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
		const isValue = value !== undefined && !alias.declarations!.some(ts.isTypeOnlyImportOrExportDeclaration);
		return {
			name: alias.name,
			symbol,
			isValue,
			isType: type !== undefined,
			constructors: isValue ? value.getConstructSignatures() : [],
			statics: isValue ? publicMembers(value) : [],
			members: type ? publicMembers(type) : [],
		};
	});

test("the runtime's API is the pinned one", () => {
	const lines = exported.flatMap(({ name, symbol, constructors, statics, members }) => {
		const parts = [
			...constructors.map(({ declaration }) => oneLine(declaration!.getText())),
			...[...statics, ...members].flatMap(declarationsOf),
		];
		const whole = name === "version" ? ["string"] : declarationsOf(symbol);
		return (parts.length > 0 ? parts : whole).map((part) => `${name}: ${part}`);
	});
	assert.deepEqual(lines.sort(), read("tests/node/fixtures/publicApi.txt").trimEnd().split("\n"));
});

/** The text of a Luau type, with that of each type it is joined to by `&`. */
function luauType(name: string): string {
	const pattern = new RegExp(`^(?:export )?type ${name}\\b[^]*?(?=^(?:export |type |--)|$(?![^]))`, "m");
	const text = pattern.exec(read("types/runtime.luau"))?.[0];
	assert.ok(text, `types/runtime.luau has no type ${name}`);
	const bases = /= (.*)/.exec(text)![1].matchAll(/(?:^|& )([A-Z]\w+)/g);
	return [text, ...[...bases].map(([, base]) => luauType(base))].join("\n");
}

test("the Luau types have every name that the TypeScript ones have", () => {
	for (const { name, isValue, isType, constructors, statics, members } of exported) {
		const expectField = (text: string, field: string) =>
			assert.match(text, new RegExp(`\\b${field}: `), `the Luau type of ${name} lacks ${field}`);
		const ownType = isType ? luauType(name) : "";
		for (const member of members) expectField(ownType, member.name);
		if (!isValue) continue;
		expectField(luauType("Inspector"), name);
		const field = new RegExp(`^\\t${name}: [^]*?(?=^\\t\\w|^})`, "m").exec(luauType("Inspector"))![0];
		const library = field.includes(`${name}Class`) ? luauType(`${name}Class`) : field;
		for (const member of statics) expectField(library, member.name);
		if (constructors.length > 0) expectField(library, "new");
	}
});
