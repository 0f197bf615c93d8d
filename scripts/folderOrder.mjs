// An ESLint rule: a folder imports only from the siblings listed before it, so no circle can form between folders.
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";

function foldersOf(root, path) {
	const isFolder = existsSync(resolve(path, "index.ts"));
	return relative(root, isFolder ? path : dirname(path)).split(sep);
}

export const folderOrder = {
	meta: { schema: [{ type: "object" }] },
	create({ options: [{ root, orders, typesGoAnywhereIn }], filename, report }) {
		const own = foldersOf(root, filename);
		function check(node) {
			if (!node.source?.value.startsWith(".")) return;
			const other = foldersOf(root, resolve(dirname(filename), node.source.value));
			const depth = own.findIndex((name, index) => name !== other[index]);
			if (depth < 0 || depth >= other.length) return;
			const parent = own.slice(0, depth).join("/");
			const isType = (node.importKind ?? node.exportKind) === "type";
			if (orders[parent] === undefined || (isType && typesGoAnywhereIn.includes(parent))) return;
			const order = orders[parent].split(" ");
			const [from, to] = [own[depth], other[depth]].map((name) => order.indexOf(name));
			if (to >= 0 && to < from) return;
			report({
				node,
				message: `In ${parent}, ${own[depth]} may import only what is before it in: ${orders[parent]}.`,
			});
		}
		return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
	},
};
