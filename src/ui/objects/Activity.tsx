import Roact from "@rbxts/roact";

import { Chart } from "../charts/Chart";
import { Plot } from "../charts/Plot";
import { ceilingOf } from "../charts/scale";
import { Callout } from "../controls/Callout";
import { Facts } from "../controls/Facts";
import { childrenOf } from "../layout/childrenOf";
import { Page } from "../layout/Page";
import { Section } from "../controls/Section";
import { Column } from "../layout/Stack";
import { formatChange, formatShortCount } from "../text/format";
import type { ObjectView } from "../WidgetState";
import { CONCERNS } from "./concerns";
import { Figures } from "./Figures";
import type { Kind } from "./Kind";

const HISTORY_COLUMNS = 60;
const HISTORY_HEIGHT = 56;

interface Props {
	readonly order: number;
	readonly kind: Kind;
	readonly object: ObjectView;

	/** Also shows the figures and the note, for which a low dock's header has no room. */
	readonly withFigures: boolean;
}

/** How an object has been behaving, and what is wrong with it. */
export function Activity({ order, kind, object, withFigures }: Props): Roact.Element {
	const { summary, sinceBaseline } = object;
	const { history, concerns, note } = summary;
	const ceiling = ceilingOf(history);
	const facts = [...summary.facts, ...kind.facts(summary)];
	// Facts of its own, such as pending writes, say more than its count does.
	const detailsOrder = summary.facts.isEmpty() ? 12 : 9;
	return (
		<Page order={order} gap={12}>
			{withFigures && <Figures Key="Figures" order={-1} kind={kind} object={object} />}
			{withFigures && note !== undefined && <Callout Key="Note" order={0} status="info" title={note} />}
			{childrenOf(
				concerns,
				(concern, position) => (
					<Callout
						order={position}
						status="warning"
						title={CONCERNS[concern].label}
						text={CONCERNS[concern].advice}
					/>
				),
				(concern) => concern,
			)}
			<Section
				Key="History"
				order={10}
				title={kind.historyTitle}
				aside={sinceBaseline === undefined ? undefined : `${formatChange(sinceBaseline)} since the baseline`}
			>
				<Chart
					Key="Chart"
					order={1}
					plot={
						<Plot
							values={history}
							shape="area"
							high={ceiling}
							columns={HISTORY_COLUMNS}
							height={HISTORY_HEIGHT}
						/>
					}
					height={HISTORY_HEIGHT}
					top={formatShortCount(ceiling)}
					bottom="0"
					left="earlier"
					right="latest"
				/>
			</Section>
			<Column Key="Particulars" order={11}>
				{kind.renderActivity()}
			</Column>
			{!facts.isEmpty() && (
				<Section Key="Details" order={detailsOrder} title="Details">
					<Facts Key="Facts" order={1} facts={facts} />
				</Section>
			)}
		</Page>
	);
}
