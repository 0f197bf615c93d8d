import { type Screen, screenOf } from "../support/screen";
import { inStudio, type Studio, type StudioOptions } from "../support/studio";

export interface Bench {
	widget: DockWidgetPluginGui;
	screen: Screen;
	studio: Studio;
}

/** Runs `body` as plugin code beside an empty, open widget of 400 x 300 pixels. */
export function inWidget(body: (bench: Bench) => void, options?: StudioOptions) {
	inStudio(
		(studio) =>
			studio.edit.runAsPlugin(() => {
				const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Float, true, true, 400, 300);
				const widget = studio.edit.plugin().instance.CreateDockWidgetPluginGuiAsync("Test", info);
				widget.ZIndexBehavior = Enum.ZIndexBehavior.Sibling;
				body({ widget, screen: screenOf(widget), studio });
			}),
		options,
	);
}

export function add<K extends keyof CreatableInstances>(
	parent: Instance,
	className: K,
	properties: Partial<WritableInstanceProperties<CreatableInstances[K]>> = {},
) {
	const instance = new Instance(className);
	for (const [name, value] of pairs(properties as Record<string, unknown>)) {
		(instance as unknown as Record<string, unknown>)[name] = value;
	}
	instance.Parent = parent;
	return instance;
}

/** The Position and Size of a rectangle in pixels. */
export function at(x: number, y: number, width: number, height: number) {
	return { Position: UDim2.fromOffset(x, y), Size: UDim2.fromOffset(width, height) };
}

/** In this font and size every character is 7 x 14 pixels. */
export function saying(text: string) {
	return { Text: text, Name: text, Font: Enum.Font.Code, TextSize: 14, BackgroundTransparency: 1 };
}

export function rectOf({ AbsolutePosition: position, AbsoluteSize: size }: GuiObject) {
	return [position.X, position.Y, size.X, size.Y];
}

export function pairOf(vector: Vector2) {
	return [vector.X, vector.Y];
}
