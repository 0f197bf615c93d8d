// The built plugin's widget in one DataModel, as the plugin specs drive it.
import type { Inspector } from "../../../src/plugin/Inspector";
import type { Report } from "../../../src/plugin/report/Report";
import type { WidgetActions } from "../../../src/ui/WidgetActions";
import type { ObjectView, WidgetState } from "../../../src/ui/WidgetState";
import { Screen, screenOf, Target } from "../../support/screen";
import type { World } from "../../support/studio";

export interface Widget {
	readonly screen: Screen;
	/** Clicks each in turn, and gives the plugin time to hear back from the other side. */
	readonly click: (...targets: Array<Target>) => void;
	readonly openTab: (label: string) => void;
	readonly state: () => WidgetState;
	readonly problems: () => Array<string>;
	/** The objects that are listed, tab after tab. */
	readonly objects: () => Array<ObjectView>;
	readonly names: () => Array<string>;
	/** For what no control can do at that moment. */
	readonly act: (body: (actions: WidgetActions) => void) => void;
	/** Opens the Report tab and gives all its text. */
	readonly reportText: (format: "Markdown" | "JSON") => string;
	readonly report: () => Report;
}

const ROUND_TRIP_SECONDS = 0.75;

/** Catches the running copy's Inspector as it takes its next step. */
export function inspectorOf(world: World): Inspector {
	type Methods = { step: (inspector: Inspector) => void };
	const methods = world.plugin().require<{ Inspector: Methods }>("plugin.Inspector").Inspector;
	const { step } = methods;
	let caught: Inspector | undefined;
	methods.step = (inspector) => step((caught = inspector));
	const inspector = world.waitUntil(() => caught);
	methods.step = step;
	return inspector;
}

/** The widget as it is, open or closed. */
export function widgetOf(world: World): Widget {
	const inspector = inspectorOf(world);
	const screen = screenOf(world.plugin().widget());
	const state = () => inspector.store.state;

	function click(...targets: Array<Target>) {
		for (const target of targets) {
			screen.click(target);
			world.wait(ROUND_TRIP_SECONDS);
		}
	}

	function openTab(label: string) {
		if (screen.has(`${label}Tab`)) click(`${label}Tab`);
		else click("MoreTabs", { name: label.lower() });
	}

	function objects() {
		const { cache, pool, signal } = state().objectKeys;
		return [...cache, ...pool, ...signal].map((key) => inspector.display.objects.get(key)!);
	}

	function reportText(format: string) {
		openTab("Report");
		click(format);
		return state().report!;
	}

	function act(body: (actions: WidgetActions) => void) {
		const { createActions } = world
			.plugin()
			.require<typeof import("../../../src/plugin/createActions")>("plugin.createActions");
		world.runAsPlugin(() => body(createActions(inspector)));
		world.wait(ROUND_TRIP_SECONDS);
	}

	return {
		screen,
		click,
		openTab,
		state,
		problems: () => state().session.problems.map(({ id }) => id),
		objects,
		names: () => objects().map(({ summary }) => summary.name),
		act,
		reportText,
		report: () => host.serde.decode("json", reportText("JSON")) as Report,
	};
}

/** Opens the widget, wide enough for every tab and for a list beside its detail. */
export function openWidget(world: World): Widget {
	const widget = widgetOf(world);
	world.plugin().resizeWidget(1300, 700);
	if (!world.plugin().widget().Enabled) world.plugin().clickButton("Cache Inspector");
	world.wait(2 * ROUND_TRIP_SECONDS);
	return widget;
}
