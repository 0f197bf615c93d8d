import { expectEqual } from "../../support/assertions";
import { errorsDuring, signalsAreDeferred } from "../probes";

export = () => {
	it("runs the other handlers when one fails", () => {
		const event = new Instance("BindableEvent");
		let calls = 0;
		event.Event.Connect(() => calls++);
		event.Event.Connect(() => error("planned failure", 0));
		event.Event.Connect(() => calls++);
		const messages = errorsDuring(() => event.Fire());
		expectEqual([calls, messages], [2, ["planned failure"]]);
	});

	it("calls a Once handler once", () => {
		const event = new Instance("BindableEvent");
		let calls = 0;
		const connection = event.Event.Once(() => calls++);
		event.Fire();
		event.Fire();
		task.wait();
		expectEqual([calls, connection.Connected], [1, false]);
	});

	it("drops a queued call on Disconnect but not on Destroy", () => {
		const [disconnected, destroyed] = [new Instance("BindableEvent"), new Instance("BindableEvent")];
		const calls = new Array<string>();
		const connection = disconnected.Event.Connect(() => calls.push("disconnected"));
		destroyed.Event.Connect(() => calls.push("destroyed"));
		disconnected.Fire();
		destroyed.Fire();
		connection.Disconnect();
		destroyed.Destroy();
		task.wait();
		expectEqual(calls, signalsAreDeferred() ? ["destroyed"] : ["disconnected", "destroyed"]);
	});

	it("shows a deferred Destroying handler an Instance already emptied", () => {
		const folder = new Instance("Folder", game.GetService("ServerStorage"));
		new Instance("Folder", folder);
		let seen: unknown;
		folder.Destroying.Connect(() => (seen = [folder.Parent !== undefined, folder.GetChildren().size()]));
		folder.Destroy();
		task.wait();
		expectEqual(seen, signalsAreDeferred() ? [false, 0] : [true, 1]);
	});

	it("has cut a destroyed tree's connections a frame later", () => {
		const folder = new Instance("Folder");
		const connection = new Instance("Folder", folder).ChildAdded.Connect(() => {});
		folder.Destroy();
		task.wait();
		expect(connection.Connected).to.equal(false);
	});

	it("names its types", () => {
		const event = new Instance("BindableEvent");
		const values = [event, event.Event, event.Event.Connect(() => {}), Enum.Material.Wood];
		expectEqual(
			values.map((value) => `${type(value)} ${typeOf(value)}`),
			["userdata Instance", "userdata RBXScriptSignal", "userdata RBXScriptConnection", "userdata EnumItem"],
		);
	});
};
