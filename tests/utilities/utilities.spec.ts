import { expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";

const TEXT = "00112233-4455-4677-8899-aabbccddeeff";

export = () => {
	describe("UUID", () => {
		it("makes different version 4 UUIDs", () =>
			inGame(({ UUID }) => {
				const seen = new Set<string>();
				for (let count = 0; count < 100; count++) {
					const uuid = new UUID();
					const marks = [buffer.readu8(uuid, 6) >> 4, buffer.readu8(uuid, 8) >> 6];
					expectEqual([buffer.len(uuid), marks], [16, [4, 2]]);
					seen.add(UUID.toString(uuid));
				}
				expectEqual(seen.size(), 100);
			}));

		it("goes to and from text in written order", () =>
			inGame(({ UUID }) => {
				const uuid = UUID.fromString(`{${TEXT.upper()}}`);
				expectEqual([buffer.readu8(uuid, 1), buffer.readu8(uuid, 15)], [0x11, 0xff]);
				expectEqual([UUID.toString(uuid), UUID.toString(uuid, true)], [TEXT, `{${TEXT}}`]);
				expectEqual([UUID.equals(uuid, UUID.fromString(TEXT)), UUID.equals(uuid, new UUID())], [true, false]);
			}));

		it("refuses bad text and wrong buffers", () =>
			inGame(({ UUID }) => {
				const bad = [
					"",
					`{${TEXT}`,
					`${TEXT}}`,
					`${TEXT}\n`,
					TEXT.sub(2),
					`g${TEXT.sub(2)}`,
					TEXT.gsub("-", "")[0],
					5,
				];
				for (const text of bad)
					expectError(() => UUID.fromString(text as string), "UUID.fromString: text must be");
				expectError(() => UUID.toString(buffer.create(15)), "16 bytes");
			}));
	});

	describe("create", () => {
		it("sets Parent last", () =>
			inGame(
				({ create }) => {
					const folder = create("Folder");
					let onArrival: unknown;
					folder.ChildAdded.Connect((child) => (onArrival = [child.Name, (child as Part).Transparency]));
					const part = create("Part", {
						Parent: folder,
						Name: "Glass",
						Transparency: 0.5,
						CanCollide: false,
					});
					expectEqual([onArrival, part.CanCollide], [["Glass", 0.5], false]);
				},
				{ signals: "immediate" },
			));

		it("names a bad property, and leaves nothing behind", () =>
			inGame(({ create }) => {
				const folder = create("Folder");
				expectError(
					() => create("Part", { Parent: folder, Size: 5 as never }),
					"Part.Size could not be set to 5",
				);
				expectError(() => create("Part", { Parent: folder, Sise: 5 } as never), "Part.Sise");
				expectError(() => create("Part", [folder] as never), "each property's name");
				expectEqual(folder.GetChildren(), []);
			}));
	});

	describe("error messages", () => {
		it("show long or broken text briefly, as valid UTF-8", () =>
			inGame(({ Signal }) => {
				const refusalOf = (text: string) =>
					expectError(() => new Signal(text as never), "options must be a table");
				for (const text of [`x${"é".rep(500)}`, string.char(255, 0, 10).rep(100)]) {
					const message = refusalOf(text);
					expect(utf8.len(message)[0]).to.be.a("number");
					expect(message.size() < 400).to.equal(true);
				}
			}));
	});
};
