import { expectEqual } from "../support/assertions";

/** Each may import itself and those before it. */
const LAYERS = ["syntax", "knowledge", "project", "ownership", "rules"];
const ROOT = "src/analysis";

/** By file, the files that it imports. Paths start below ROOT and have no extension. */
function importsBelow(folder: Array<string>, found = new Map<string, Array<string>>()) {
	for (const name of host.fs.readDir([ROOT, ...folder].join("/"))) {
		const path = [ROOT, ...folder, name].join("/");
		if (host.fs.isDir(path)) {
			importsBelow([...folder, name], found);
			continue;
		}
		const targets = new Array<string>();
		for (const [relative] of host.fs.readFile(path).gmatch('from "(%.[^"]*)"')) {
			const parts = [...folder];
			for (const part of (relative as string).split("/")) {
				if (part === "..") parts.pop();
				else if (part !== ".") parts.push(part);
			}
			targets.push(parts.join("/"));
		}
		found.set([...folder, name.gsub("%.ts$", "")[0]].join("/"), targets);
	}
	return found;
}

export = () => {
	const imports = importsBelow([]);
	const layerOf = (file: string) => LAYERS.indexOf(file.split("/")[0]);

	it("imports only from earlier stages", () => {
		expect(imports.size() > 40).to.equal(true);
		for (const [file, targets] of imports) {
			if (layerOf(file) >= 0)
				expectEqual([file, targets.filter((target) => layerOf(target) > layerOf(file))], [file, []]);
		}
	});

	it("has no circle of imports, even of types", () => {
		const cleared = new Set<string>();
		const visit = (file: string, trail: Array<string>) => {
			if (trail.includes(file)) error([...trail, file].join(" > "));
			if (!cleared.has(file)) for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
			cleared.add(file);
		};
		for (const [file] of imports) visit(file, []);
	});
};
