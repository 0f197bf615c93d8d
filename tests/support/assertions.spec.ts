import { expectEqual, expectError, expectFields } from "./assertions";
import { collectGarbage } from "./collectGarbage";

export = () => {
	it("tells trees apart by missing, extra and changed fields", () => {
		expectEqual({ a: [1, 2] }, { a: [1, 2] });
		expectError(() => expectEqual({ a: [1] }, { a: [1, 2] }), "value.a.2: expected 2, got nil");
		expectError(() => expectEqual({ a: 1, b: 2 }, { a: 1 }), "value.b: expected nothing");
	});

	it("lets expectFields pass extra fields but not extra list items", () => {
		expectFields([{ a: 1, b: 2 }], [{ a: 1 }]);
		expectError(() => expectFields([1, 2], [1]), "value.2: expected nothing");
	});

	it("fails when the expected error does not come", () => {
		expect(() => expectError(() => 1)).to.throw();
	});

	it("collects what is released and keeps what is held", () => {
		const held = {};
		const weak = setmetatable(new Map<string, object>(), { __mode: "v" });
		const fill = () => {
			weak.set("held", held).set("released", {});
		};
		fill();
		collectGarbage();
		expect(weak.get("held")).to.equal(held);
		expect(weak.get("released")).to.equal(undefined);
	});
};
