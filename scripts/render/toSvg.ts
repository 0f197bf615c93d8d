import type { Box, DisplayList, Shape } from "./displayList";

// Everything outside XML 1.0's Char production, lone surrogates included.
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

type Attributes = Record<string, string | number | undefined>;

function escapeXml(text: string): string {
	return text.replace(NOT_XML, "\uFFFD").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(name: string, attributes: Attributes, content = ""): string {
	const written = Object.entries(attributes).flatMap(([key, value]): string[] => {
		if (value === undefined) return [];
		return [` ${key}="${typeof value === "number" ? Number(value.toFixed(3)) : escapeXml(value)}"`];
	});
	return `<${name}${written.join("")}>${content}</${name}>`;
}

function boxAttributes([x, y, width, height]: Box): Attributes {
	return { x, y, width, height };
}

function draw(shape: Shape): string {
	const transform = shape.rotation && `rotate(${shape.rotation.join(" ")})`;
	const filled = { fill: shape.color, "fill-opacity": shape.opacity, transform };
	switch (shape.kind) {
		case "fill":
			return tag("rect", { ...boxAttributes(shape.box), rx: shape.radius, ...filled });
		case "outline":
			return tag("rect", {
				...boxAttributes(shape.box),
				rx: shape.radius,
				fill: "none",
				stroke: shape.color,
				"stroke-opacity": shape.opacity,
				"stroke-width": shape.width,
				"stroke-linejoin": shape.join,
				transform,
			});
		case "text": {
			const { family, weight, style, size } = shape.font;
			const font = {
				"font-family": `'${family}'`,
				"font-weight": weight,
				"font-style": style,
				"font-size": size,
			};
			const position = { x: shape.x, y: shape.y, "letter-spacing": shape.spacing, "xml:space": "preserve" };
			return tag("text", { ...position, ...font, ...filled }, escapeXml(shape.text));
		}
	}
}

export function toSvg({ width, height, shapes }: DisplayList): string {
	// Neighbours with the same clip share a group, which is much quicker to draw.
	const groups: { clip: Box; content: string }[] = [];
	for (const shape of Object.values(shapes)) {
		if (groups.at(-1)?.clip.join() !== shape.clip.join()) groups.push({ clip: shape.clip, content: "" });
		groups[groups.length - 1].content += draw(shape);
	}
	const body = groups.map(
		({ clip, content }, index) =>
			tag("clipPath", { id: `clip${index}` }, tag("rect", boxAttributes(clip))) +
			tag("g", { "clip-path": `url(#clip${index})` }, content),
	);
	const size = { width, height, viewBox: `0 0 ${width} ${height}` };
	return tag("svg", { xmlns: "http://www.w3.org/2000/svg", ...size, style: "font-kerning:none" }, body.join("\n"));
}
