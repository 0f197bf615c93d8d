import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { Badge } from "../controls/Badge";
import { ListRow } from "../controls/ListRow";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { useSourceLabel } from "../hooks/useStore";
import { Block } from "../layout/Block";
import { Row } from "../layout/Stack";
import { countOf, formatChange, joinParts } from "../text/format";
import type { LeakView } from "../WidgetState";
import { EXPLANATIONS } from "./explanations";

interface Props {
	readonly leak: LeakView;
	readonly onSelect: (key: string) => void;
	readonly selected?: boolean;
	readonly order?: number;
}

export const LeakRow = withHooksPure<Props>(({ leak, onSelect, selected, order }) => {
	const { key, group, isNew, ignored, sinceBaseline = 0 } = leak;
	const source = useSourceLabel(leak.source);
	const { title, unit } = EXPLANATIONS[group.rule];
	const suspected = group.certainty === "suspected";
	return (
		<ListRow order={order} selected={selected} onClick={() => onSelect(key)}>
			<Row Key="Top" order={1} height={18} gap={6}>
				<Text
					Key="Title"
					order={1}
					text={title}
					style="label"
					color={ignored ? "subtle" : "strong"}
					width="snug"
				/>
				{isNew && !ignored && <Badge Key="New" order={2} text="New" color="danger" />}
				{ignored && <Badge Key="Ignored" order={2} text="Ignored" />}
				<Block Key="Spacer" order={3} width="rest" />
				<Text Key="Count" order={5} text={countOf(group.count, unit[0], unit[1])} style="small" width="fit" />
			</Row>
			<Row Key="Bottom" order={2} height={16} gap={8}>
				<SiteLink Key="Site" order={1} site={group} />
				<Text
					Key="Source"
					order={2}
					text={joinParts(source, suspected && "suspected")}
					style="small"
					color="subtle"
					width="snug"
				/>
				<Block Key="Spacer" order={3} width="rest" />
				{sinceBaseline !== 0 && (
					<Badge Key="Change" order={4} text={formatChange(sinceBaseline)} color="link" />
				)}
			</Row>
		</ListRow>
	);
});
