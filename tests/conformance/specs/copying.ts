import { expectEqual, expectError } from "../../support/assertions";
import { firstPlayer } from "../probes";

const HttpService = game.GetService("HttpService");

function throughBindable(value: unknown): unknown {
	const bindable = new Instance("BindableFunction");
	let received: unknown;
	bindable.OnInvoke = (argument: unknown) => {
		received = argument;
	};
	bindable.Invoke(value);
	return received;
}

function throughRemote(value: unknown): unknown {
	return (game.GetService("ReplicatedStorage").WaitForChild("Echo") as RemoteFunction).InvokeClient(
		firstPlayer(),
		value,
	);
}

const tableOf = (...entries: Array<[defined, unknown]>) => new Map(entries);

export = () => {
	it("copies tables through a Bindable, without their metatables or sharing", () => {
		const inner = setmetatable({ level: 1 }, {});
		const [first, second] = throughBindable([inner, inner]) as Array<object>;
		expectEqual(first, { level: 1 });
		expectEqual([first === inner, first === second, getmetatable(first) === undefined], [false, false, true]);
	});

	it("keeps only the list part of a mixed table, and makes other keys strings", () => {
		expectEqual(throughBindable(tableOf([1, "first"], ["name", "lost"])), ["first"]);
		expectEqual(throughBindable(tableOf([123, true])), { "123": true });
	});

	it("refuses cycles and boolean keys", () => {
		const cycle = tableOf();
		cycle.set("self", cycle);
		expectError(() => throughBindable(cycle), "cyclic");
		expect(() => throughBindable(tableOf([true, 1]))).to.throw();
	});

	it("keeps an Instance's identity and copies a buffer", () => {
		const [folder, bytes] = [new Instance("Folder"), buffer.fromstring("bytes")];
		const copy = throughBindable(bytes) as buffer;
		expectEqual(
			[throughBindable(folder) === folder, copy === bytes, buffer.tostring(copy)],
			[true, false, "bytes"],
		);
	});

	it("loses functions and hidden Instances over a remote", () => {
		const hidden = new Instance("Folder", game.GetService("ServerStorage"));
		const visible = game.GetService("ReplicatedStorage");
		expectEqual(throughRemote({ call: () => 1, hidden, visible, level: 1 }), { visible, level: 1 });
	});

	it("writes JSON by the Bindable rules, with null for what JSON lacks", () => {
		expect(HttpService.JSONEncode({})).to.equal("[]");
		expect(HttpService.JSONEncode(tableOf([1, "first"], ["name", "lost"]))).to.equal('["first"]');
		expect(HttpService.JSONEncode([new Vector3(), game, 0.5])).to.equal("[null,null,0.5]");
	});

	it("throws on invalid UTF-8 and bad JSON, but not on NaN", () => {
		expectError(() => HttpService.JSONEncode([string.char(255)]), "Can't convert to JSON");
		expect(() => HttpService.JSONDecode("{")).to.throw();
		expect(HttpService.JSONEncode([0 / 0])).to.be.a("string");
	});

	it("reads JSON with string keys and no nulls", () => {
		expectEqual(HttpService.JSONDecode('{"1": "é\\n", "gone": null}'), { "1": "é\n" });
	});
};
