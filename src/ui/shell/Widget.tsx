import Roact from "@rbxts/roact";
import { useEffect, useState, withHooks } from "@rbxts/roact-hooked";
import { useWidgetState } from "../hooks/useStore";
import { useServices } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { PaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { NoticeBar } from "./NoticeBar";
import { PANELS } from "./panels";
import { ProblemBanner } from "./ProblemBanner";
import { SessionBar } from "./SessionBar";
import { TabBar } from "./TabBar";

/** From this width the session's controls share the row of tabs, which saves height in a bottom dock. */
const ONE_BAR_WIDTH = 900;
const SESSION_BAR_WIDTH = 350;

export const Widget = withHooks(() => {
	const { root } = useServices();
	const tab = useWidgetState((state) => state.view.tab);
	const [size, setSize] = useState(new Vector2(0, 0));
	useEffect(() => {
		const connection = root.GetPropertyChangedSignal("AbsoluteSize").Connect(() => setSize(root.AbsoluteSize));
		setSize(root.AbsoluteSize);
		return () => connection.Disconnect();
	}, [root]);
	if (size.X === 0 || size.Y === 0) return undefined;

	const oneBar = size.X >= ONE_BAR_WIDTH;
	const Panel = PANELS[tab];
	return (
		<Column height="full" fill="background">
			<PaneSize.Provider value={size}>
				<Row Key="TopBar" order={1} fill="bar">
					<TabBar Key="Tabs" order={1} width={oneBar ? size.X - SESSION_BAR_WIDTH : size.X} />
					{oneBar && <SessionBar Key="Session" order={2} width={SESSION_BAR_WIDTH} />}
				</Row>
				<Block Key="TopLine" order={2} fill="border" />
				<ProblemBanner Key="Problem" order={3} />
				<Column Key="Body" order={4} height="rest">
					<Panel Key="Panel" />
				</Column>
				<NoticeBar Key="Notice" order={5} />
				{!oneBar && <Block Key="BottomLine" order={6} fill="border" />}
				{!oneBar && <SessionBar Key="Session" order={7} width={size.X} alone />}
			</PaneSize.Provider>
		</Column>
	);
});
