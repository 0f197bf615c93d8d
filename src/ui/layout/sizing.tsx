import Roact from "@rbxts/roact";

/**
 * Pixels or a UDim; "full" for the parent's whole extent, "rest" for what the siblings in a row or column leave, or
 * "fit" for the content's.
 */
export type Extent = number | UDim | "full" | "rest" | "fit";

export interface Placement {
	readonly order?: number;
	readonly width?: Extent;
	readonly height?: Extent;
}

/** All sides, or sideways then up and down. */
export type Padding = number | readonly [number, number];

const MIN_SHRUNK_WIDTH = 44;

function toUDim(extent: Extent): UDim {
	if (typeIs(extent, "UDim")) return extent;
	if (typeIs(extent, "number")) return new UDim(0, extent);
	return new UDim(extent === "full" ? 1 : 0, 0);
}

export function sizeOf(width: Extent, height: Extent): UDim2 {
	return new UDim2(toUDim(width), toUDim(height));
}

export function automaticSizeOf(width: Extent, height: Extent): Enum.AutomaticSize {
	if (width === "fit") return height === "fit" ? Enum.AutomaticSize.XY : Enum.AutomaticSize.X;
	return height === "fit" ? Enum.AutomaticSize.Y : Enum.AutomaticSize.None;
}

function flexItem(mode: Enum.UIFlexMode): Roact.Element {
	return Roact.createElement("UIFlexItem", { FlexMode: mode });
}

/** The children that let something `width` wide give way in a crowded row, down to a few characters. */
export function shrinkable(width: number): Array<Roact.Element> {
	return [
		flexItem(Enum.UIFlexMode.Shrink),
		<uisizeconstraint MinSize={new Vector2(math.min(width, MIN_SHRUNK_WIDTH), 0)} />,
	];
}

/** The child that makes an extent of "rest" take effect. */
export function flexOf(width: Extent, height: Extent): Roact.Element | undefined {
	return width === "rest" || height === "rest" ? flexItem(Enum.UIFlexMode.Fill) : undefined;
}

export function paddingOf(padding: Padding | undefined): Roact.Element | undefined {
	if (padding === undefined) return undefined;
	const sideways = new UDim(0, typeIs(padding, "number") ? padding : padding[0]);
	const vertical = new UDim(0, typeIs(padding, "number") ? padding : padding[1]);
	return (
		<uipadding
			Key="Padding"
			PaddingLeft={sideways}
			PaddingRight={sideways}
			PaddingTop={vertical}
			PaddingBottom={vertical}
		/>
	);
}

export function cornerOf(radius: number): Roact.Element {
	return <uicorner Key="Corner" CornerRadius={new UDim(0, radius)} />;
}

export function outlineOf(color: Color3): Roact.Element {
	return <uistroke Key="Outline" Color={color} ApplyStrokeMode={Enum.ApplyStrokeMode.Border} />;
}
