import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import type { Detail } from "../../protocol/details";
import type { ObjectKind } from "../../protocol/objects";
import { useHasEnded } from "../connection/useConnection";
import { SearchField } from "../controls/SearchField";
import { Text } from "../controls/Text";
import { useDetail, useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { useIsShort, usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { countOf, formatShare } from "../text/format";
import type { WidgetState } from "../WidgetState";
import { CELL_PADDING } from "./columns";
import { type ContentRow, rowsOf } from "./ContentRow";
import { ContentsTable } from "./ContentsTable";
import { inspectorHeight, RowInspector } from "./RowInspector";
import { TableHeading } from "./TableHeading";
import { useColumns } from "./useColumns";
import { useQuery } from "./useQuery";

interface Props {
	readonly order: number;
	readonly kind: ObjectKind;
	/** What the rows are, in the plural. */
	readonly noun: string;
	readonly objectKey: string;
	readonly canRemove: boolean;
	/** Sits before the search box, with an order below 1. */
	readonly tool: Roact.Element | undefined;
}

function whyNotLoaded({ session, paused }: WidgetState): string {
	if (session.phase === "ended") return "The playtest has ended, and this was not open at the time.";
	return paused ? "Resume to look inside." : "Loading...";
}

function describeSearch(detail: Detail | undefined, search: string): string | undefined {
	if (detail?.progress !== undefined)
		return `${search === "" ? "Sorting" : "Searching"} ${formatShare(detail.progress, 1)}`;
	return detail && search !== "" ? countOf(detail.total, "match", "matches") : undefined;
}

/** A searchable, sortable table of what an object holds. */
export const ContentsBrowser = withHooks<Props>(({ order, kind, noun, objectKey, canRemove, tool }) => {
	const actions = useActions();
	const detail = useDetail();
	const size = usePaneSize();
	const short = useIsShort();
	const { query, changeQuery, expand } = useQuery();
	const ended = useHasEnded();
	const notLoaded = useWidgetState(whyNotLoaded);
	const [opened, setOpened] = useState<ContentRow>();

	function open(row: ContentRow | undefined): void {
		setOpened(row);
		expand(row && "key" in row ? row.rowId : undefined);
	}

	function removeOpened(): void {
		actions.removeRow(objectKey, opened!.rowId);
		open(undefined);
	}

	const columns = useColumns(kind, detail, query.sort);
	const searchState = describeSearch(detail, query.search);
	const openRow = (detail && rowsOf(detail).find(({ rowId }) => rowId === opened?.rowId)) ?? opened;
	const nothing = query.search === "" ? `No ${noun} to show.` : `No ${noun} match.`;
	const working = detail?.progress !== undefined;
	return (
		<Column order={order} height="rest">
			<Column Key="Table" order={1} height="rest" hidden={short && openRow !== undefined}>
				<Row Key="Tools" order={1} height={30} padding={[CELL_PADDING, 0]} gap={8}>
					{tool}
					{!ended && (
						<SearchField
							Key="SearchContents"
							order={1}
							value={query.search}
							placeholder={`Search ${noun}`}
							onChange={(search) => changeQuery({ search })}
						/>
					)}
					{searchState !== undefined && (
						<Text Key="SearchState" order={2} text={searchState} style="small" color="subtle" width="fit" />
					)}
				</Row>
				<TableHeading Key="Heading" order={2} columns={columns} />
				{detail && detail.total > 0 ? (
					<ContentsTable
						Key="Rows"
						order={3}
						detail={detail}
						columns={columns}
						openRowId={opened?.rowId}
						onOpen={open}
					/>
				) : (
					<Column Key="Nothing" order={3} padding={[CELL_PADDING, 4]}>
						<Text Key="Why" text={detail && !working ? nothing : notLoaded} color="subtle" wraps />
					</Column>
				)}
			</Column>
			{openRow && (
				<RowInspector
					Key="Inspector"
					order={2}
					height={short ? "rest" : math.min(inspectorHeight(detail?.expanded), math.floor(size.Y * 0.3))}
					kind={"key" in openRow ? "cache" : kind}
					row={openRow}
					expanded={detail?.expanded}
					onRemove={canRemove ? removeOpened : undefined}
					onClose={() => open(undefined)}
				/>
			)}
		</Column>
	);
});
