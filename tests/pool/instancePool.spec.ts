import { expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("copies a template as it was, even one that is not Archivable", () =>
		inGame(({ Pool, create }) => {
			const template = create("Part", { Name: "Coin", Archivable: false });
			const pool = new Pool({ template });
			expectEqual(template.Archivable, false);
			template.Destroy();
			const coin = pool.Get();
			expectEqual([coin.Name, coin.Parent === undefined], ["Coin", true]);
		}));

	it("fires no event on an Instance merely to lend it or take it back", () =>
		inGame(({ Pool }) => {
			const pool = new Pool({ template: "Part" });
			const part = pool.Get();
			let moves = 0;
			part.AncestryChanged.Connect(() => moves++);
			pool.Return(part);
			expect(pool.Get()).to.equal(part);
			task.wait();
			expectEqual(moves, 0);
		}));

	it("never lends a destroyed Instance, however the engine words its errors", () => {
		for (const ownParentError of ["lockFirst", "cycleFirst"] as const) {
			inGame(
				({ Pool }) => {
					const pool = new Pool({ template: "Part" });
					const [sound, ruined] = pool.GetMany(2);
					pool.ReturnMany([sound, ruined]);
					ruined.Destroy();
					expect(pool.Get()).to.equal(sound);
				},
				{ ownParentError },
			);
		}
	});

	it("keeps idle Instances in its storage, and destroys them with the pool", () =>
		inGame(({ Pool, create }) => {
			const storage = create("Folder");
			const pool = new Pool({ template: "Sound", storage, size: 2 });
			const sound = pool.Get();
			sound.Parent = game.Workspace;
			pool.Return(sound);
			expectEqual(storage.GetChildren().size(), 2);
			pool.Destroy();
			expectEqual(storage.GetChildren(), []);
		}));

	it("parks parts far away in Workspace", () =>
		inGame(({ Pool, create }) => {
			const pool = new Pool({ template: "Part", park: true, size: 1 });
			const part = pool.Get();
			const parked = () => [part.Parent === game.Workspace, part.Anchored, part.CFrame.Y > 1e6];
			expectEqual(parked(), [true, true, true]);
			part.CFrame = new CFrame(1, 2, 3);
			part.Anchored = false;
			part.Parent = create("Model");
			pool.Return(part);
			expectEqual(parked(), [true, true, true]);
		}));

	it("does not move an Instance to see whether it was destroyed", () =>
		inGame(({ Pool }) => {
			const pool = new Pool({ template: "Part", size: 1 });
			const part = pool.Get();
			let moves = 0;
			part.AncestryChanged.Connect(() => moves++);
			pool.Return(part);
			expect(pool.Get()).to.equal(part);
			task.wait();
			expectEqual(moves, 0);
		}));

	it("refuses a template that it cannot use", () =>
		inGame(({ Pool }) => {
			expectError(() => new Pool({ template: "Prat" as "Part" }), "template must be", '"Prat"');
			expectError(() => new Pool({ template: game.GetService("Players") }), "template must be", "Players");
			expectError(() => new Pool({ template: "Sound", park: true }), "only for parts");
		}));

	for (const signals of ["deferred", "immediate"] as const) {
		for (const isStudio of [true, false]) {
			it(`never lends a destroyed Instance (${signals}, ${isStudio ? "Studio" : "live"})`, () =>
				inGame(
					({ Pool, create }) => {
						const pools = [
							new Pool({ create: () => create("Part") }),
							new Pool({ template: "Part" }),
							new Pool({ template: "Part", storage: create("Folder") }),
							new Pool({ template: "Part", park: true }),
							new Pool({ template: "Part", size: 2, fixed: true }),
						];
						for (const pool of pools) {
							const [whileIdle, whileLent] = pool.GetMany(2);
							pool.Return(whileIdle);
							whileIdle.Destroy();
							whileLent.Destroy();
							pool.Return(whileLent);
							const fresh = pool.GetMany(2);
							expectEqual([fresh.includes(whileIdle), fresh.includes(whileLent)], [false, false]);
							expectEqual([fresh.size(), pool.InUseCount(), pool.IdleCount()], [2, 2, 0]);
						}
					},
					{ signals, isStudio },
				));
		}
	}
};
