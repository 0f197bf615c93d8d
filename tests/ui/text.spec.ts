import { resample } from "../../src/ui/charts/resample";
import { ceilingOf } from "../../src/ui/charts/scale";
import { parseSize } from "../../src/ui/objects/parseSize";
import { formatCount, formatDuration, formatShare, formatShortCount, formatShortSite } from "../../src/ui/text/format";
import { plainLine, plainParagraph } from "../../src/ui/text/plainText";
import { PAGE_BYTES, splitPages } from "../../src/ui/text/splitPages";
import { expectEqual } from "../support/assertions";

const isValid = (text: string) => typeIs(utf8.len(text)[0], "number");

export = () => {
	describe("plain text", () => {
		it("leaves markup and accents alone", () => {
			expect(plainLine("<b>café</b> & 100%")).to.equal("<b>café</b> & 100%");
		});

		it("spells out control characters and invalid bytes", () => {
			expect(plainLine(`a\nb${string.char(0, 0xff)}é${string.char(0xc3)}`)).to.equal("a\\nb\\x00\\xFFé\\xC3");
			expect(plainParagraph(`a\nb${string.char(7)}é`)).to.equal("a\nb\\x07é");
		});

		it("shortens long text between characters", () => {
			expect(plainLine(`x${"€".rep(100_000)}`)).to.equal(`x${"€".rep(99)}...`);
		});
	});

	describe("pages", () => {
		it("join back into the text, each valid and within the limit", () => {
			for (const text of ["", "short", "x".rep(PAGE_BYTES), "a line €\n".rep(30_000), `x${"€".rep(20_000)}`]) {
				const pages = splitPages(text);
				expect(pages.join("")).to.equal(text);
				expect(pages.every((page) => page.size() <= PAGE_BYTES && isValid(page))).to.equal(true);
			}
		});

		it("end at line breaks", () => {
			const lastBytes = splitPages("seven..\n".rep(4000)).map((page) => page.sub(-1));
			expectEqual(lastBytes, ["\n", "\n", "\n"]);
		});
	});

	it("formats figures", () => {
		expectEqual(
			[0, 999, 1000, -1_234_567].map((count) => formatCount(count)),
			["0", "999", "1,000", "-1,234,567"],
		);
		expectEqual(
			[999, 1250, 9_960, 999_600].map((count) => formatShortCount(count)),
			["999", "1.2k", "10k", "1.0M"],
		);
		expectEqual(
			[-1, 59.9, 185, 7_800, 273_600].map((time) => formatDuration(time)),
			["0s", "59s", "3m 05s", "2h 10m", "3d 4h"],
		);
		expect(formatShare(999, 1000)).to.equal("99%");
		expect(formatShortSite({ script: "Workspace.Door.Script", line: 4 })).to.equal("Script:4");
	});

	it("takes only whole sizes in range, written in digits", () => {
		expectEqual(
			[" 12 ", "0", "100"].map((text) => parseSize(text, 100)),
			[{ size: 12 }, { size: 0 }, { size: 100 }],
		);
		for (const text of ["", " ", "-1", "1.5", "1,5", "101", "9".rep(400), "0x10", "1e1", "nan", "inf", "1 2"]) {
			expectEqual([text, "refusal" in parseSize(text, 100)], [text, true]);
		}
	});

	it("tops a chart with a round number above its values", () => {
		expectEqual(
			[[], [2], [9], [332, 10]].map((values) => ceilingOf(values)),
			[1, 3, 15, 400],
		);
	});

	it("resamples to a fixed number of columns without losing spikes", () => {
		expectEqual(resample([1, 9, 2, 3, 4, 1], 3), [9, 3, 4]);
		expectEqual(resample([1, 2], 4), [1, 1, 2, 2]);
		expectEqual(resample([], 2), [0, 0]);
	});
};
