import Roact from "@rbxts/roact";
import { useEffect, useMutable, withHooks } from "@rbxts/roact-hooked";
import { Text } from "./Text";
import { Block } from "../layout/Block";
import { PaneSize, usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";

const SIDE_BY_SIDE_WIDTH = 700;

interface Props {
	readonly list: Roact.Element;
	readonly firstKey: string | undefined;
	readonly selected: string | undefined;
	readonly onSelect: (key: string | undefined) => void;
	/** `goBack` is given when the detail covers the list. */
	readonly renderDetail: (key: string, goBack: (() => void) | undefined) => Roact.Element;
}

/** A list with the selected item beside it or, in a narrow pane, in its place. */
export const ListDetail = withHooks<Props>(({ list, firstKey, selected, onSelect, renderDetail }) => {
	const size = usePaneSize();
	const wide = size.X >= SIDE_BY_SIDE_WIDTH;
	const listWidth = wide ? math.clamp(math.floor(size.X * 0.3), 280, 380) : size.X;
	const detailWidth = wide ? size.X - listWidth - 1 : size.X;

	// Only the first item is chosen for the user. Moving on when it goes would put another under the same buttons.
	const hasSelected = useMutable(false);
	useEffect(() => {
		if (hasSelected.current || (selected === undefined && (!wide || firstKey === undefined))) return;
		hasSelected.current = true;
		if (selected === undefined) onSelect(firstKey);
	});

	const detail = new Map<string, Roact.Element>();
	if (selected !== undefined) {
		detail.set(`Detail ${selected}`, renderDetail(selected, wide ? undefined : () => onSelect(undefined)));
	} else {
		detail.set("Hint", <Text text="Select a row to look inside." color="subtle" height="full" align="Center" />);
	}
	return (
		<Row height="rest">
			<Column
				Key="List"
				order={1}
				width={wide ? listWidth : "full"}
				height="full"
				hidden={!wide && selected !== undefined}
			>
				<PaneSize.Provider value={new Vector2(listWidth, size.Y)}>{list}</PaneSize.Provider>
			</Column>
			{wide && <Block Key="Divider" order={2} width={1} height="full" fill="border" />}
			{(wide || selected !== undefined) && (
				<Column Key="Detail" order={3} width="rest" height="full">
					<PaneSize.Provider value={new Vector2(detailWidth, size.Y)}>{detail}</PaneSize.Provider>
				</Column>
			)}
		</Row>
	);
});
