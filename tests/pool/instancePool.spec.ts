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
			expectError(() => new Pool({ template: "Sound", park: true }), "only for parts and Models");
			expectError(() => new Pool({ template: "Model", park: true, batchMoves: true }), "only for parked parts");
			expectError(() => new Pool({ template: "Part", batchMoves: true }), "batchMoves needs park");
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

	for (const isStudio of [true, false]) {
		describe(isStudio ? "in Studio" : "when live", () => {
			it("lends from Workspace, with one warning, once its storage has been destroyed", () =>
				inGame(
					({ Pool, create }, world) => {
						for (const park of [true, false]) {
							const storage = create("Folder", { Parent: game.Workspace });
							const pool = new Pool({ template: "Part", storage, park, size: 2 });
							const survivor = pool.Get();
							survivor.Parent = game.Workspace;
							storage.Destroy();
							const made = pool.Get();
							pool.Return(survivor);
							expect(pool.Get()).to.equal(survivor);
							expectEqual(
								[made, survivor].map((part) => part.IsDescendantOf(game)),
								[true, true],
							);
						}
						expectEqual(world.warnings().size(), 2);
					},
					{ isStudio },
				));

			it("parks a Model whole, and lends it where it is asked to", () =>
				inGame(
					({ Pool, create }) => {
						const template = create("Model");
						template.PrimaryPart = create("Part", { Name: "Body", Parent: template });
						create("Part", { Name: "Fin", CFrame: new CFrame(0, 1.25, 0), Parent: template });
						const pool = new Pool({ template, park: true, size: 1 });
						for (const _ of $range(1, 2)) {
							const model = pool.GetAt(new CFrame(0, 10, 0));
							const fin = model.FindFirstChild("Fin") as Part;
							expectEqual([fin.Position.Y, model.Parent === game.Workspace], [11.25, true]);
							fin.Anchored = false;
							pool.Return(model);
							expectEqual([fin.Anchored, fin.Position.Y > 1e5], [true, true]);
						}
					},
					{ isStudio },
				));

			it("batches moves, of which each part makes only its last", () =>
				inGame(
					({ Pool }) => {
						const pool = new Pool({ template: "Part", park: true, batchMoves: true, size: 3 });
						const [returned, movedByHand, kept] = [1, 2, 3].map((height) =>
							pool.GetAt(new CFrame(0, height, 0)),
						);
						expect(kept.Position.Y > 1e6).to.equal(true);
						pool.ReturnMany([returned, movedByHand]);
						expect(pool.Get()).to.equal(movedByHand);
						movedByHand.CFrame = new CFrame(0, 7, 0);
						task.wait();
						expectEqual([returned.Position.Y > 1e6, movedByHand.Position.Y, kept.Position.Y], [true, 7, 3]);
					},
					{ isStudio },
				));
		});
	}

	it("refuses to place what has no position, and keeps it", () =>
		inGame(({ Pool }) => {
			const pool = new Pool({ template: "Sound", size: 1 });
			expectError(() => pool.GetAt(new CFrame()), "Pool:GetAt", "Sound");
			expectError(() => pool.GetAt(Vector3.zero as never), "target must be a CFrame, got a Vector3");
			expectEqual([pool.IdleCount(), pool.InUseCount()], [1, 0]);
		}));
};
