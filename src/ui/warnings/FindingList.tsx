import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { formatSite } from "../../protocol/text";
import { Badge } from "../controls/Badge";
import { IconButton } from "../controls/IconButton";
import { LIST_ROW_HEIGHT, ListRow } from "../controls/ListRow";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { useActions } from "../hooks/WidgetContext";
import { Page } from "../layout/Page";
import { useIsShort } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { VirtualList } from "../layout/VirtualList";
import type { Warning, Warnings } from "../WidgetState";

interface Note {
	readonly key: string;
	readonly title: string;
	readonly text: string;
	readonly related?: Warning["related"];
}

const RelatedLink = withHooks<{ readonly order: number; readonly place: NonNullable<Warning["related"]> }>(
	({ order, place }) => {
		const actions = useActions();
		return <SiteLink order={order} site={place} onClick={() => actions.openWarning(place.key)} />;
	},
);

function FindingRow(props: {
	finding: Warning;
	isHint: boolean;
	selected: boolean;
	onClick: () => void;
}): Roact.Element {
	const { finding, isHint } = props;
	return (
		<ListRow selected={props.selected} onClick={props.onClick}>
			<Row Key="Top" order={1} height={18} gap={8}>
				<SiteLink
					Key="Site"
					order={1}
					site={finding}
					style={isHint ? "body" : "label"}
					onClick={props.onClick}
				/>
				<Text Key="Rule" order={2} text={finding.rule} style="small" color="subtle" width="snug" />
				{finding.confirmed && <Badge Key="Confirmed" order={3} text="Confirmed" color="danger" />}
				{isHint && <Badge Key="Hint" order={4} text="Hint" />}
			</Row>
			<Row Key="Bottom" order={2} height={16} gap={6}>
				<Text
					Key="Message"
					order={1}
					text={finding.message}
					style="small"
					color={isHint ? "subtle" : "text"}
					width="rest"
				/>
				{finding.related && <Text Key="See" order={2} text="see" style="small" color="subtle" width="snug" />}
				{finding.related && <RelatedLink Key="Related" order={3} place={finding.related} />}
			</Row>
		</ListRow>
	);
}

function SkippedRow(props: { note: Note; selected: boolean; onClick: () => void }): Roact.Element {
	return (
		<ListRow selected={props.selected} onClick={props.onClick}>
			<Row Key="Top" order={1} height={18} gap={8}>
				<Text Key="Script" order={1} text={props.note.title} style="label" width="snug" />
				<Badge Key="Skipped" order={2} text="Not checked" color="warning" />
			</Row>
			<Text Key="Reason" order={2} text={props.note.text} style="small" color="subtle" />
		</ListRow>
	);
}

interface Props extends Pick<Warnings, "findings" | "hints" | "skipped"> {
	readonly order?: number;
}

/** The warnings, the hints, then the scripts that were not checked. A click opens the line and shows the whole message. */
export const FindingList = withHooks<Props>(({ order, findings, hints, skipped }) => {
	const actions = useActions();
	const short = useIsShort();
	const [note, setNote] = useState<Note>();
	const findingAt = (index: number): Warning | undefined => findings[index] ?? hints[index - findings.size()];
	const keyAt = (index: number): string => findingAt(index)?.key ?? `Skipped${index}`;
	const listed = findings.size() + hints.size();

	function renderRow(index: number): Roact.Element {
		const key = keyAt(index);
		const finding = findingAt(index);
		if (finding) {
			const open = (): void => {
				setNote({ key, title: formatSite(finding), text: finding.message, related: finding.related });
				actions.openWarning(key);
			};
			return (
				<FindingRow
					Key="Row"
					finding={finding}
					isHint={index >= findings.size()}
					selected={key === note?.key}
					onClick={open}
				/>
			);
		}
		const unchecked = skipped[index - listed];
		const about = { key, title: unchecked.script, text: unchecked.reason };
		return <SkippedRow Key="Row" note={about} selected={key === note?.key} onClick={() => setNote(about)} />;
	}

	return (
		<Column order={order} height="rest">
			<VirtualList
				Key="Findings"
				order={1}
				count={listed + skipped.size()}
				rowHeight={LIST_ROW_HEIGHT}
				keyAt={keyAt}
				renderRow={renderRow}
			/>
			{note && (
				<Column Key="Note" order={2} height={short ? 90 : 130} fill="card">
					<Page Key="Page" gap={2}>
						<Row Key="Heading" order={1} height={22} gap={8}>
							<Text Key="Title" order={1} text={note.title} style="label" color="strong" width="rest" />
							<IconButton
								Key="CloseNote"
								order={2}
								icon="close"
								tooltip="Close"
								onClick={() => setNote(undefined)}
							/>
						</Row>
						<Text Key="Text" order={2} text={note.text} wraps />
						{note.related && (
							<Column Key="OtherPlace" order={3} gap={2}>
								<Row Key="Site" order={1} height={18}>
									<RelatedLink Key="Link" order={1} place={note.related} />
								</Row>
								<Text
									Key="About"
									order={2}
									text={note.related.note}
									style="small"
									color="subtle"
									wraps
								/>
							</Column>
						)}
					</Page>
				</Column>
			)}
		</Column>
	);
});
