import { forEachChild } from "../../src/analysis/syntax/forEachChild";
import { lastNameOf, methodStartOf } from "../../src/analysis/syntax/nodes";
import { MAX_SOURCE_BYTES, parse } from "../../src/analysis/syntax/parse";
import { Kind, type Node } from "../../src/analysis/syntax/tree";
import { expectContains, expectEqual } from "../support/assertions";
import { FIXTURES, luauFilesIn } from "./sampleFiles";

const chunkOf = (source: string) => parse(source).chunk!;
const errorsOf = (source: string) => chunkOf(source).errors.map((problem) => problem.message);
const textOf = (source: string, node: Node) => source.sub(node.start, node.finish);

const NESTINGS: Record<string, (depth: number) => string> = {
	parentheses: (depth) => `return ${"(".rep(depth)}1${")".rep(depth)}`,
	tables: (depth) => `return ${"{".rep(depth)}${"}".rep(depth)}`,
	blocks: (depth) => `${"do ".rep(depth)}${"end ".rep(depth)}`,
	functions: (depth) => `${"f(function() ".rep(depth)}${"end) ".rep(depth)}`,
	calls: (depth) => `a${":b()".rep(depth)}`,
	sums: (depth) => `return a${" + a".rep(depth)}`,
	negations: (depth) => `return ${"not ".rep(depth)}a`,
	choices: (depth) => `return if a then 1 ${"elseif a then 1 ".rep(depth)}else 2`,
	templates: (depth) => `return ${"`{".rep(depth)}1${"}`".rep(depth)}`,
	types: (depth) => `type T = ${"{".rep(depth)}a${"}".rep(depth)}`,
	returnTypes: (depth) => `type T = ${"() -> ".rep(depth)}a`,
};

export = () => {
	it("accepts every Luau file in node_modules", () => {
		const files = luauFilesIn("node_modules");
		expect(files.size() > 50).to.equal(true);
		for (const file of files) expectEqual([file, errorsOf(host.fs.readFile(file))], [file, []]);
	});

	it("accepts syntax that is newer than Lune's compiler", () => {
		for (const source of [
			"const limit: number = 5 const function f() end",
			"local x = f<<number, string>>(1) o:m<<T>>() local g = f<<T>>",
			"export type function f(t) return t end",
			'@[deprecated { use = "g" }, native] function f() end local g = @checked function() end',
			"export local a = 1 export const b = 2 export function c() end",
			"return 123i, 0xFFi, 0b1i",
			"export open class Cat extends Animal public name: string function speak(self) end end",
			"local const, class, open = 1, 2, 3 const = class open() class.x = 1",
		]) {
			expectEqual([source, errorsOf(source)], [source, []]);
		}
	});

	it("gives every node a range inside its parent's, and a link to that parent", () => {
		const source = host.fs.readFile(`${FIXTURES}/syntaxTour.luau`);
		let count = 0;
		const check = (node: Node) =>
			forEachChild(node, (child) => {
				count += 1;
				expect(child.parent).to.equal(node);
				expect(child.start >= node.start && child.finish <= node.finish).to.equal(true);
				check(child);
			});
		expectEqual(errorsOf(source), []);
		check(chunkOf(source).main);
		expect(count > 150).to.equal(true);
	});

	it("records where a call's method is, and whether it has parentheses", () => {
		const source = "local c = (a.b) : Connect --[[x]] (f, 1) g'text'";
		const [connect, plain] = chunkOf(source).calls;
		expect(textOf(source, connect.callee)).to.equal("(a.b)");
		expect(source.sub(methodStartOf(connect), methodStartOf(connect) + 6)).to.equal("Connect");
		expect(methodStartOf(chunkOf("a.b:Connect(f)").calls[0])).to.equal(5);
		expect(connect.isBare).to.equal(undefined);
		expect(plain.isBare).to.equal(true);
	});

	it("binds operators as Luau does", () => {
		const source = "return a or b and c < d .. e .. f + g * -h ^ i";
		const rightSides = new Array<string>();
		let [node] = chunkOf(source).main.returns[0].values;
		while (node.kind === Kind.Binary) {
			node = node.right;
			rightSides.push(textOf(source, node).sub(1, 2));
		}
		expectEqual(rightSides, ["b ", "c ", "d ", "e ", "f ", "g ", "-h"]);
	});

	it("resolves each name to the declaration in scope", () => {
		const source =
			"local a = f(a) do local a = f(a) f(a) end f(a) repeat local a until f(a) for a in f(a) do f(a) end";
		const declaredAt = chunkOf(source).calls.map(({ args: [name] }) =>
			name.kind === Kind.Name ? name.variable.start : -1,
		);
		expectEqual(declaredAt, [0, 7, 25, 7, 61, 7, 78]);
	});

	it("leaves out calls that are only part of a type", () => {
		expect(chunkOf("type T = typeof(signal:Connect(f))").calls.size()).to.equal(0);
	});

	it("names what is wrong, once for each broken line", () => {
		expectEqual(errorsOf("local a = \nlocal b = 'open\nprint(1 2 3)\nreturn 0x"), [
			"Expected an expression, found 'local'",
			"This string is not closed",
			"Expected ')', found '2'",
			"This number is malformed",
		]);
	});

	it("ends an unclosed block where its indentation ends", () => {
		const { main, errors } = chunkOf("a(function()\n\tif b then\n\t\tc()\nend)\nd()\n");
		expect(errors.size() > 0).to.equal(true);
		expect(main.calls.size()).to.equal(2);
	});

	for (const [name, nest] of pairs(NESTINGS)) {
		it(`takes ${name} as deep as Luau does, and refuses far deeper ones`, () => {
			expectEqual(errorsOf(nest(name === "functions" ? 500 : 1000)), []);
			expect(pcall(() => host.luau.compile(nest(1001)))[0]).to.equal(false);
			expectContains(parse(nest(20000)).refused, "nests deeper");
		});
	}

	it("takes a flat chain of `..` however long, and keeps its order", () => {
		const [{ values }] = chunkOf(`local text = first${' .. "a"'.rep(50000)} .. last`).locals;
		let [first, last] = [values[0], values[0]];
		while (first.kind === Kind.Binary) first = first.left;
		while (last.kind === Kind.Binary) last = last.right;
		expectEqual([lastNameOf(first), lastNameOf(last)], ["first", "last"]);
	});

	it("names the line at which the nesting passes the limit", () => {
		expectContains(parse(`print(1)\n\nreturn ${"(".rep(5000)}`).refused, "line 3 nests deeper");
	});

	it("refuses a script past the size limit", () => {
		expectContains(parse(" ".rep(MAX_SOURCE_BYTES + 1)).refused, "4 MB");
	});
};
