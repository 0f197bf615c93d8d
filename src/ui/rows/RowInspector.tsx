import Roact from "@rbxts/roact";

import type { ObjectKind } from "../../protocol/objects";
import { GameButton } from "../connection/GameButton";

import { CodeBlock } from "../controls/CodeBlock";
import { Facts } from "../controls/Facts";
import { IconButton } from "../controls/IconButton";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { Block } from "../layout/Block";
import { Scroller } from "../layout/Scroller";
import type { Placement } from "../layout/sizing";
import { Column, Row } from "../layout/Stack";
import { presentFacts } from "../text/presentFacts";

import { plainParagraph } from "../text/plainText";
import type { ContentRow } from "./ContentRow";

const MAX_VALUE_BYTES = 4000;

const REMOVALS: Record<ObjectKind, { readonly text: string; readonly tooltip: string }> = {
	cache: { text: "Delete", tooltip: "Remove this entry from the running game" },
	pool: { text: "Take back", tooltip: "Return this object to its pool" },
	signal: { text: "Disconnect", tooltip: "Disconnect this listener" },
};

interface Props extends Placement {
	readonly kind: ObjectKind;
	readonly row: ContentRow;
	/** An entry's value as indented lines, once it has arrived. */
	readonly expanded: ReadonlyArray<string> | undefined;
	readonly onRemove: (() => void) | undefined;
	readonly onClose: () => void;
}

/** About as tall as its content. */
export function inspectorHeight(expanded: Props["expanded"]): number {
	return 68 + 16 * math.max(expanded?.size() ?? 0, 3);
}

function renderBody(row: ContentRow, expanded: Props["expanded"]): Roact.Element {
	if ("key" in row)
		return <CodeBlock Key="Value" text={plainParagraph(expanded?.join("\n") ?? row.value, MAX_VALUE_BYTES)} />;
	const facts = presentFacts(
		["Script", row.site?.script],
		["Owner", row.owner ?? (row.age === undefined ? "Not known for a watched object" : "None was given")],
		["State", row.leaked ? "Leaked: its owner has gone" : undefined],
	);
	return <Facts Key="Facts" facts={facts} />;
}

/** The row that was clicked. Its button lives here, and not in the table, where rows shift under the pointer. */
export function RowInspector({ order, height, kind, row, expanded, onRemove, onClose }: Props): Roact.Element {
	const { text, tooltip } = REMOVALS[kind];
	return (
		<Column order={order} height={height}>
			<Block Key="Line" order={1} fill="border" />
			<Row Key="Heading" order={2} height={34} padding={[12, 0]} gap={8}>
				<Text
					Key="Title"
					order={1}
					text={"key" in row ? row.key : row.label}
					style="label"
					color="strong"
					width="snug"
				/>
				<Row Key="Site" order={2} width="rest" height="full">
					{"leaked" in row && row.site && <SiteLink Key="Link" site={row.site} />}
				</Row>
				{onRemove && <GameButton Key="RemoveRow" order={3} text={text} tooltip={tooltip} onClick={onRemove} />}
				<IconButton Key="CloseRow" order={4} icon="close" tooltip="Close" onClick={onClose} />
			</Row>
			<Scroller Key="Body" order={3}>
				<Column Key="Content" padding={[12, 2]}>
					{renderBody(row, expanded)}
				</Column>
			</Scroller>
		</Column>
	);
}
