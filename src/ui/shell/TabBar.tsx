import Roact from "@rbxts/roact";
import { useState, withHooksPure } from "@rbxts/roact-hooked";
import { Menu } from "../controls/Menu";
import type { Anchor } from "../controls/Popup";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { Row } from "../layout/Stack";
import { sumOf } from "../lists";
import { formatShortCount } from "../text/format";
import { measureText } from "../theme/typography";
import type { Tab } from "../WidgetState";
import { TabButton, tabWidth } from "./TabButton";
import { MENU_TABS, TabInfo, TABS } from "./tabs";

const MORE = "More";

interface CountedTab extends TabInfo {
	readonly badge?: string;
}

/** Too narrow for each count beside its label, the tabs share out the room that their labels leave. */
function stackedWidths(room: number): Array<number> {
	const widths = [...TABS.map(({ label }) => label), MORE].map((label) => measureText(label, "small"));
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

	const inRow = [...tabs.map(({ label, badge }) => tabWidth(label, badge)), tabWidth(MORE, undefined)];
	const stacked = sumOf(inRow) > width;
	const widths = stacked ? stackedWidths(width) : inRow;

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
			{childrenOf(tabs, renderTab, ({ label }) => `${label}Tab`)}
			<TabButton
				Key="MoreTabs"
				order={tabs.size() + 1}
				label={MORE}
				width={widths[tabs.size()]}
				active={MENU_TABS.some(({ tab }) => tab === current)}
				stacked={stacked}
				icon="more"
				onClick={setMenuAnchor}
			/>
			{menuAnchor && (
				<Menu
					Key="Menu"
					anchor={menuAnchor}
					choices={MENU_TABS.map(({ tab, label }) => ({ value: tab, label }))}
					chosen={current}
					onChoose={(tab) => open(tab)}
					onClose={() => setMenuAnchor(undefined)}
				/>
			)}
		</Row>
	);
});
