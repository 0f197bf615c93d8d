import { expectEqual, expectError } from "../../support/assertions";

const fieldsOf = (instance: Instance) => instance as unknown as Record<string, unknown>;

export = () => {
	it("refuses unknown classes, members and enum items", () => {
		expectError(() => new Instance("NoSuchClass" as "Folder"), "NoSuchClass");
		expectError(() => fieldsOf(new Instance("Folder")).Nothing, "not a valid member");
		expectError(() => (Enum.Material as unknown as Record<string, unknown>).Nothing, "Nothing");
	});

	it("refuses values of the wrong type, and writes to read-only properties", () => {
		const part = fieldsOf(new Instance("Part"));
		expectError(() => (part.Size = 5), "Vector3");
		expectError(() => (part.Material = Enum.PartType.Ball), "Material");
		expectError(() => (part.ClassName = "Folder"), "ClassName");
	});

	it("keeps plugin members and place settings from game scripts", () => {
		expect(() => game.GetService("RunService").IsEdit()).to.throw();
		expect(() => new Instance("ModuleScript").Source).to.throw();
		expect(() => fieldsOf(game.Workspace).SignalBehavior).to.throw();
		expect(() => fieldsOf(game.Workspace).PlayerCharacterDestroyBehavior).to.throw();
	});

	it("locks a destroyed Instance's Parent and leaves it readable", () => {
		const folder = new Instance("Folder", game.Workspace);
		folder.Name = "Gone";
		folder.Destroy();
		expectEqual([folder.Name, folder.Parent === undefined], ["Gone", true]);
		expectError(() => (folder.Parent = game.Workspace), "locked");
	});

	it("refuses an Instance as its own parent, and fires nothing", () => {
		const folder = new Instance("Folder");
		let moves = 0;
		folder.AncestryChanged.Connect(() => moves++);
		expect(() => (folder.Parent = folder)).to.throw();
		task.wait();
		expectEqual([moves, folder.Parent === undefined], [0, true]);
	});

	it("finds no player for a number that is no UserId", () => {
		const players = game.GetService("Players");
		for (const number of [0, -1000, 2 ** 53]) expect(players.GetPlayerByUserId(number)).to.equal(undefined);
	});

	it("lets Instances and enum items be table keys", () => {
		const part = new Instance("Part", new Instance("Folder"));
		const keys = new Set<unknown>([part, Enum.Material.Plastic]);
		expectEqual([keys.has(part.Parent!.GetChildren()[0]), keys.has(part.Material)], [true, true]);
	});

	it("limits names and attributes", () => {
		const folder = new Instance("Folder");
		folder.Name = "n".rep(150);
		expect(folder.Name.size()).to.equal(100);
		for (const name of ["RBXName", "two words", "n".rep(101)])
			expect(() => folder.SetAttribute(name, 1)).to.throw();
		expect(() => folder.SetAttribute("List", [] as never)).to.throw();
	});

	it("clones attributes and tags, and skips what is not Archivable", () => {
		const folder = new Instance("Folder");
		folder.SetAttribute("Level", 3);
		folder.AddTag("Marked");
		new Instance("Folder", folder).Archivable = false;
		const copy = folder.Clone();
		expectEqual([copy.GetAttribute("Level"), copy.HasTag("Marked"), copy.GetChildren().size()], [3, true, 0]);
	});
};
