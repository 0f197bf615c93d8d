import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { CONTROL_HEIGHT } from "../controls/Button";
import { Icon } from "../controls/Icon";
import { Choice, Menu } from "../controls/Menu";
import type { Anchor } from "../controls/Popup";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useServices } from "../hooks/WidgetContext";
import { outlineOf } from "../layout/sizing";
import { Row } from "../layout/Stack";
import { useTheme } from "../theme/ThemeProvider";
import type { Source } from "../WidgetState";

const PLAYER_PREFIX = "player:";
const SIDES: ReadonlyArray<Choice<string>> = [
	{ value: "all", label: "All sides" },
	{ value: "server", label: "Server" },
	{ value: "client", label: "Client" },
];

function choicesFor(sources: ReadonlyArray<Source>): Array<Choice<string>> {
	const choices = [...SIDES];
	for (const { player } of sources) {
		if (player === undefined || choices.some(({ value }) => value === PLAYER_PREFIX + player)) continue;
		choices.push({ value: PLAYER_PREFIX + player, label: player, hint: "player" });
	}
	return choices;
}

export const SourceFilter = withHooks<{ readonly order: number }>(({ order }) => {
	const { store, actions } = useServices();
	const theme = useTheme();
	const filter = useWidgetState((state) => state.view.filter);
	const [menuAnchor, setMenuAnchor] = useState<Anchor>();
	const label = SIDES.find(({ value }) => value === filter)?.label ?? filter.sub(PLAYER_PREFIX.size() + 1);
	const narrowed = filter !== "all";
	return (
		<Pressable
			order={order}
			width={74}
			height={CONTROL_HEIGHT}
			fill={narrowed ? "selected" : "button"}
			rounded
			tooltip="Show the server, the clients or one player"
			onClick={setMenuAnchor}
		>
			{outlineOf(narrowed ? theme.accent : theme.buttonBorder)}
			<Row Key="Content" height="full" padding={[6, 0]}>
				<Text Key="Label" order={1} text={label} width="rest" />
				<Icon Key="Arrow" order={2} icon="down" size={8} />
			</Row>
			{menuAnchor && (
				<Menu
					Key="Menu"
					anchor={menuAnchor}
					choices={choicesFor(store.getState().sources)}
					chosen={filter}
					onChoose={(value) => actions.changeView({ filter: value })}
					onClose={() => setMenuAnchor(undefined)}
				/>
			)}
		</Pressable>
	);
});
