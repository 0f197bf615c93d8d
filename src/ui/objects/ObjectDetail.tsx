import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { Gone } from "../controls/Gone";
import { Segmented } from "../controls/Segmented";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { useObject, useSourceLabel } from "../hooks/useStore";
import { Block } from "../layout/Block";
import { DetailHeader } from "../controls/DetailHeader";
import { PaneSize, useIsShort, usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { ContentsBrowser } from "../rows/ContentsBrowser";
import { joinParts } from "../text/format";
import { Activity } from "./Activity";
import { Figures } from "./Figures";
import type { Kind } from "./Kind";
import { ObjectButtons } from "./ObjectButtons";

const SIDE_BY_SIDE_WIDTH = 800;
const ACTIVITY_WIDTH = 340;
/** From this width, where the object comes from fits beside its name. */
const ONE_LINE_WIDTH = 520;

interface Props {
	readonly kind: Kind;
	readonly objectKey: string;
	readonly goBack: (() => void) | undefined;
}

export const ObjectDetail = withHooks<Props>(({ kind, objectKey, goBack }) => {
	const size = usePaneSize();
	const short = useIsShort();
	const object = useObject(objectKey);
	const source = useSourceLabel(object?.source ?? "");
	const [part, setPart] = useState<"contents" | "activity">("contents");
	if (!object)
		return <Gone text="It was destroyed or collected, or its side of the playtest closed." goBack={goBack} />;

	const { summary } = object;
	const noun = kind.contents(summary.stats);
	const hasRows = summary.rows !== "none";
	const sideBySide = hasRows && size.X >= SIDE_BY_SIDE_WIDTH;
	const mainWidth = sideBySide ? size.X - ACTIVITY_WIDTH - 1 : size.X;
	const oneLine = mainWidth >= ONE_LINE_WIDTH || short;
	const origin = new Map<string, Roact.Element>();
	origin.set(
		"Type",
		<Text order={1} text={joinParts(summary.typeName, source)} style="small" color="subtle" width="snug" />,
	);
	if (summary.site) origin.set("Site", <SiteLink order={2} site={summary.site} />);
	const switcher = sideBySide ? undefined : (
		<Segmented
			Key="Parts"
			order={0}
			choices={[
				{ value: "contents", label: noun.gsub("^%l", string.upper)[0] },
				{ value: "activity", label: "Activity" },
			]}
			chosen={part}
			onChoose={setPart}
		/>
	);
	const activity = <Activity Key="ActivityPage" order={3} kind={kind} object={object} withFigures={short} />;
	const activityInstead = !hasRows || (!sideBySide && part === "activity");
	return (
		<Row height="rest">
			<Column Key="Main" order={1} width="rest" height="full">
				<Column Key="Header" order={1} padding={[12, short ? 4 : 10]} gap={short ? 2 : 6}>
					<DetailHeader Key="Heading" order={1} title={summary.name} goBack={goBack}>
						{oneLine && origin}
					</DetailHeader>
					{!oneLine && (
						<Row Key="Origin" order={2} height={16} gap={6}>
							{origin}
						</Row>
					)}
					{!short && <Figures Key="Figures" order={3} kind={kind} object={object} />}
					{!short && summary.note !== undefined && (
						<Text Key="Note" order={4} text={summary.note} style="small" color="subtle" wraps />
					)}
					<ObjectButtons Key="Actions" order={5} kind={kind} objectKey={objectKey} summary={summary} />
				</Column>
				{activityInstead && hasRows && (
					<Row Key="Tools" order={2} height={30} padding={[12, 0]}>
						{switcher}
					</Row>
				)}
				{activityInstead ? (
					activity
				) : (
					<PaneSize.Provider Key="Contents" value={new Vector2(mainWidth, size.Y)}>
						<ContentsBrowser
							Key="Contents"
							order={3}
							kind={kind.kind}
							noun={noun}
							objectKey={objectKey}
							canRemove={summary.rows !== "readOnly"}
							tool={switcher}
						/>
					</PaneSize.Provider>
				)}
			</Column>
			{sideBySide && <Block Key="Divider" order={2} width={1} height="full" fill="border" />}
			{sideBySide && (
				<Column Key="Side" order={3} width={ACTIVITY_WIDTH} height="full">
					{activity}
				</Column>
			)}
		</Row>
	);
});
