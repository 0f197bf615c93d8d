import Roact from "@rbxts/roact";
import { useState, withHooksPure } from "@rbxts/roact-hooked";
import { Menu } from "../controls/Menu";
import type { Anchor } from "../controls/Popup";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { Row } from "../layout/Stack";
import { firstOf, sumOf } from "../lists";
import { formatShortCount } from "../text/format";
import { measureText } from "../theme/typography";
import type { Tab } from "../WidgetState";
import { TabButton, tabWidth } from "./TabButton";
import { PRIMARY_TABS, TabInfo, TABS } from "./tabs";

const MORE = "More";

interface CountedTab extends TabInfo {
	readonly badge?: string;
}

/** The widths of as many tabs as fit in a row, then that of the menu's button if any are left over. */
function fitInRow(tabs: ReadonlyArray<CountedTab>, room: number): Array<number> {
	const widths = tabs.map(({ label, badge }) => tabWidth(label, badge));
	if (sumOf(widths) <= room) return widths;
	const moreWidth = tabWidth(MORE, undefined);
	while (!widths.isEmpty() && sumOf(widths) + moreWidth > room) widths.pop();
	return [...widths, moreWidth];
}

/** The widths of the primary tabs and the menu's button, sharing out the room that their labels leave. */
function fitStacked(room: number): Array<number> {
	const labels = [...firstOf(TABS, PRIMARY_TABS).map(({ label }) => label), MORE];
	const widths = labels.map((label) => measureText(label, "small"));
	const spare = (room - sumOf(widths)).idiv(widths.size());
	return widths.map((width) => width + spare);
}

export const TabBar = withHooksPure<{ readonly order: number; readonly width: number }>(({ order, width }) => {
	const actions = useActions();
	const current = useWidgetState((state) => state.view.tab);
	const [menuAnchor, setMenuAnchor] = useState<Anchor>();
	// TABS never changes, so these hooks always run in the same order.
	const tabs = TABS.map((info): CountedTab => {
		const count = useWidgetState((state) => info.count?.(state));
		return { ...info, badge: count === undefined ? undefined : formatShortCount(count) };
	});

	const inRow = fitInRow(tabs, width);
	const stacked = inRow.size() <= PRIMARY_TABS;
	const widths = stacked ? fitStacked(width) : inRow;
	const allFit = sumOf(tabs.map(({ label, badge }) => tabWidth(label, badge))) <= width;
	const shown = allFit ? tabs.size() : widths.size() - 1;
	const overflow = tabs.filter((_, index) => index >= shown);

	function open(tab: Tab): void {
		if (tab !== current) actions.changeView({ tab, search: "", openLeak: false });
	}

	const renderTab = ({ tab, label, count, badge, alarming }: CountedTab, position: number): Roact.Element => (
		<TabButton
			order={position}
			label={label}
			width={widths[position - 1]}
			active={tab === current}
			stacked={stacked}
			icon={count ? "dash" : "chart"}
			count={badge}
			alarmed={alarming && badge !== "0"}
			onClick={() => open(tab)}
		/>
	);
	return (
		<Row order={order} width={width} height={stacked ? 44 : 32}>
			{childrenOf(firstOf(tabs, shown), renderTab, ({ label }) => `${label}Tab`)}
			{!allFit && (
				<TabButton
					Key="MoreTabs"
					order={shown + 1}
					label={MORE}
					width={widths[shown]}
					active={overflow.some(({ tab }) => tab === current)}
					stacked={stacked}
					icon="more"
					onClick={setMenuAnchor}
				/>
			)}
			{!allFit && menuAnchor && (
				<Menu
					Key="Menu"
					anchor={menuAnchor}
					choices={overflow.map(({ tab, label, badge }) => ({ value: tab, label, hint: badge }))}
					chosen={current}
					onChoose={(tab) => open(tab)}
					onClose={() => setMenuAnchor(undefined)}
				/>
			)}
		</Row>
	);
});
