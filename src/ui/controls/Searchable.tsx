import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Button } from "./Button";
import { ButtonRow } from "./ButtonRow";
import { EmptyState } from "./EmptyState";
import { SearchField } from "./SearchField";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { Column, Row } from "../layout/Stack";

export function useIsNarrowed(): boolean {
	return useWidgetState(({ view }) => view.search !== "" || view.filter !== "all");
}

interface Props {
	/** What the list holds, in the plural. */
	readonly noun: string;
	readonly isEmpty: boolean;
	/** Sits beside the search box, with an order above 1. */
	readonly tool?: Roact.Element;
}

/** A search box over a list, which has an order above 2. Says so when the search or the filter hides every row. */
export const Searchable = withHooks<Props>((props) => {
	const actions = useActions();
	const search = useWidgetState((state) => state.view.search);
	const narrowed = useIsNarrowed();
	return (
		<Column height="rest">
			<Row Key="Tools" order={1} height={38} padding={[8, 0]} gap={8}>
				<SearchField
					Key="Search"
					order={1}
					value={search}
					placeholder={`Search ${props.noun}`}
					onChange={(text) => actions.changeView({ search: text })}
				/>
				{props.tool}
			</Row>
			<Block Key="Line" order={2} fill="hover" />
			{props.isEmpty && narrowed ? (
				<EmptyState
					Key="NoMatch"
					order={3}
					status="info"
					title="No match"
					text={`No ${props.noun} pass the search and the side filter.`}
				>
					<ButtonRow Key="Buttons" order={1}>
						<Button
							Key="ShowAll"
							text="Show all"
							onClick={() => actions.changeView({ search: "", filter: "all" })}
						/>
					</ButtonRow>
				</EmptyState>
			) : (
				props[Roact.Children]
			)}
		</Column>
	);
});
