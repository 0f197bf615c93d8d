import Roact from "@rbxts/roact";
import { Text } from "../controls/Text";
import { childrenOf } from "../layout/childrenOf";
import { Section } from "../controls/Section";
import { Column, Row } from "../layout/Stack";
import { formatCount, formatMemory } from "../text/format";
import type { HeapGrowth } from "./LeakRun";

function formatGrowth(bytes: number): string {
	const size = math.abs(bytes) < 1024 ? `${formatCount(bytes)} bytes` : formatMemory(bytes / 1024);
	return bytes > 0 ? `+${size}` : size;
}

function figureRow(order: number, name: string, figure: string, style: "label" | "small"): Roact.Element {
	return (
		<Row Key={`Figure${order}`} order={order} height={18} gap={8}>
			<Text
				Key="Name"
				order={1}
				text={name}
				style={style}
				color={style === "label" ? "strong" : "text"}
				width="rest"
			/>
			<Text Key="Figure" order={2} text={figure} style="small" width="fit" />
		</Row>
	);
}

function renderHeap(heap: HeapGrowth, order: number): Roact.Element {
	const { source, unavailable, bytesPerDeparture, categories, unparented } = heap;
	const growth = bytesPerDeparture === undefined ? "" : `${formatGrowth(bytesPerDeparture)} per departure`;
	return (
		<Column order={order} fill="card" rounded padding={[10, 6]} gap={2}>
			{figureRow(0, source, growth, "label")}
			{unavailable !== undefined && (
				<Text Key="Why" order={1} text={`Not measured. ${unavailable}`} style="small" color="subtle" wraps />
			)}
			{childrenOf(categories, (category, position) =>
				figureRow(position, category.name, formatGrowth(category.bytesPerDeparture), "small"),
			)}
			{childrenOf(
				unparented,
				({ name, count, paths }, position) => (
					<Column order={categories.size() + position}>
						{figureRow(1, `Unparented: ${name}`, `+${formatCount(count)}`, "small")}
						{!paths.isEmpty() && (
							<Text Key="Paths" order={2} text={paths.join("\n")} style="small" color="subtle" wraps />
						)}
					</Column>
				),
				({ name }) => `Unparented ${name}`,
			)}
		</Column>
	);
}

/** Studio's own account of the Luau heap, which needs no tracing. */
export function HeapSection(props: {
	readonly order: number;
	readonly heaps: ReadonlyArray<HeapGrowth>;
}): Roact.Element {
	return (
		<Section order={props.order} title="Luau heap" aside="from Studio's profiler" gap={4}>
			{childrenOf(props.heaps, renderHeap)}
		</Section>
	);
}
