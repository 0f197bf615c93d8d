import { open, openJson, seal } from "../../src/protocol/envelope";
import type { Shape } from "../../src/protocol/shapes";
import { toPluginShape, toRuntimeShape } from "../../src/protocol/wire";
import { expectContains, expectEqual } from "../support/assertions";

type Tree = Map<unknown, unknown>;

const decode = (json: string) => host.serde.decode("json", json);
const loadFixture = () =>
	decode(host.fs.readFile("tests/protocol/fixtures/version1.json")) as Record<"toRuntime" | "toPlugin", Array<Tree>>;

function problemOf(tree: unknown, shape: Shape<unknown>) {
	const opened = open(tree, shape);
	return opened.status === "malformed" ? opened.problem : undefined;
}

function forEachField(tree: Tree, visit: (parent: Tree, key: unknown) => void) {
	for (const [key, value] of table.clone(tree)) {
		visit(tree, key);
		if (typeIs(value, "table")) forEachField(value as Tree, visit);
	}
}

export = () => {
	it("loads every message of version 1", () => {
		const { toRuntime, toPlugin } = loadFixture();
		expectEqual([toRuntime.size(), toPlugin.size()], [10, 5]);
		for (const tree of toRuntime) {
			expectEqual(open(tree, toRuntimeShape), { status: "ok", message: tree.get("message") });
		}
		for (const tree of toPlugin) {
			expectEqual(open(tree, toPluginShape), { status: "ok", message: tree.get("message") });
		}
	});

	it("notices a wrong type in any field of any message", () => {
		const { toRuntime, toPlugin } = loadFixture();
		const corrupt = (tree: Tree, shape: Shape<unknown>) =>
			forEachField(tree, (parent, key) => {
				const original = parent.get(key);
				parent.set(key, typeIs(original, "boolean") ? 0 : true);
				expectContains(problemOf(tree, shape), typeIs(key, "string") ? `${key}:` : `[${key}]`);
				parent.set(key, original);
			});
		for (const tree of toRuntime) corrupt(tree, toRuntimeShape);
		for (const tree of toPlugin) corrupt(tree, toPluginShape);
	});

	it("reads the version of a peer whose messages it cannot read", () => {
		expectEqual(open({ version: 2, release: "3.0.0", parcel: 5 }, toPluginShape), {
			status: "mismatch",
			version: 2,
			release: "3.0.0",
		});
	});

	it("names the path and the value that is wrong", () => {
		const problemWith = (request: object) =>
			problemOf(seal({ type: "request", runtimeId: "r", requestId: "1", request }), toRuntimeShape);
		const poll = { type: "poll", since: 0, leaksOnly: false };
		expectEqual(
			problemWith({ ...poll, visible: [1, 2.5] }),
			"message.request.visible[2]: expected a whole number, got 2.5",
		);
		expectContains(problemWith({ ...poll, visible: { first: 1 } }), "visible: expected a list");
		expectContains(problemWith({ ...poll, visible: [math.huge] }), "expected a whole number");
		expectContains(problemWith({ type: "resize", objectId: 1, size: 0 / 0 }), "size: expected a finite number");
		expectContains(problemWith({ type: "explode" }), 'expected a known type, got "explode"');
		expectEqual(problemWith({ ...poll, visible: [], addedLater: true }), undefined);
	});

	it("calls anything that is not an envelope malformed", () => {
		for (const json of [5, "{", "[]", '"text"', '{"version":"1"}']) {
			expectEqual(openJson(json, decode, toRuntimeShape).status, "malformed");
		}
	});
};
