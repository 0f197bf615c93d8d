import type { ThemeSource } from "../../../src/ui/theme/ThemeSource";
import { Screen, screenOf, Target } from "../../support/screen";
import { inStudio, Studio, StudioOptions } from "../../support/studio";
import { createFakePlugin, FakePlugin } from "./createFakePlugin";
import type { Sample } from "./sampleStates";

export type Size = readonly [width: number, height: number];
export const NARROW: Size = [300, 600];
export const WIDE: Size = [1400, 600];

export interface Shown {
	studio: Studio;
	screen: Screen;
	plugin: FakePlugin;
	/** Clicks, then lets the store tell the widget what changed. */
	click: (target: Target) => void;
	settle: () => void;
	unmount: () => void;
}

/** Gives a way to mount the built plugin's widget, over a fake plugin, in a dock of its own. */
export function withDock(
	body: (show: (sample: Sample, size: Size) => Shown, studio: Studio) => void,
	options?: StudioOptions,
) {
	inStudio(
		(studio) => {
			const copy = studio.edit.plugin();
			const { mountWidget } = copy.require<typeof import("../../../src/ui/mountWidget")>("ui.mountWidget");
			const { studioTheme } = copy.require<{ studioTheme: ThemeSource }>("plugin.studio.studioTheme");
			const dock = studio.edit.runAsPlugin(() => {
				const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Float, true, true, 600, 600, 200, 200);
				const created = copy.instance.CreateDockWidgetPluginGuiAsync("Samples", info);
				created.ZIndexBehavior = Enum.ZIndexBehavior.Sibling;
				return created;
			});
			const screen = screenOf(dock);
			const settle = () => studio.frames(3);

			function show(sample: Sample, size: Size): Shown {
				screen.hover();
				screen.resize(size[0], size[1]);
				const { plugin, stepping, unmount } = studio.edit.runAsPlugin(() => {
					const plugin = createFakePlugin(sample, () => os.clock());
					const stepping = game.GetService("RunService").Heartbeat.Connect(plugin.step);
					return { plugin, stepping, unmount: mountWidget(dock, plugin.store, plugin.actions, studioTheme) };
				});
				const click = (target: Target) => {
					screen.click(target);
					settle();
				};
				settle();
				for (const target of sample.clicks ?? []) {
					if (screen.has(target)) click(target);
				}
				const close = () => {
					stepping.Disconnect();
					unmount();
				};
				return { studio, screen, plugin, click, settle, unmount: () => studio.edit.runAsPlugin(close) };
			}
			body(show, studio);
		},
		{ frameRate: 16, ...options },
	);
}

export function inWidget(sample: Sample, size: Size, body: (shown: Shown) => void, options?: StudioOptions) {
	withDock((show) => body(show(sample, size)), options);
}
