import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import type { Concern } from "../../protocol/objects";
import { Callout } from "../controls/Callout";
import { Icon } from "../controls/Icon";
import { Pressable } from "../controls/Pressable";
import { Status, StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useObject, useSourceLabel, useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { Section } from "../controls/Section";
import { Column, Row } from "../layout/Stack";
import { BLIND_SPOT, EXPLANATIONS } from "../leaks/explanations";
import { firstOf } from "../lists";
import { CONCERNS } from "../objects/concerns";
import { countOf, formatShortSite, joinParts } from "../text/format";
import type { LeakView } from "../WidgetState";

const MAX_LEAKS = 4;

interface ItemProps {
	readonly order: number;
	readonly status: Status;
	readonly title: string;
	readonly text: string;
	readonly tooltip?: string;
	readonly onClick: () => void;
}

function Item({ order, status, title, text, tooltip, onClick }: ItemProps): Roact.Element {
	return (
		<Pressable order={order} height={44} fill="card" rounded tooltip={tooltip} onClick={onClick}>
			<Row Key="Content" height="full" padding={[10, 0]} gap={10}>
				<StatusIcon Key="Status" order={1} status={status} />
				<Column Key="Lines" order={2} width="rest" height="full" alignY="Center">
					<Text Key="Title" order={1} text={title} style="label" color="strong" />
					<Text Key="Text" order={2} text={text} style="small" color="subtle" />
				</Column>
				<Icon Key="Arrow" order={3} icon="right" color="subtle" size={8} />
			</Row>
		</Pressable>
	);
}

const LeakItem = withHooksPure<{ readonly order: number; readonly leak: LeakView }>(({ order, leak }) => {
	const actions = useActions();
	const source = useSourceLabel(leak.source);
	const { title, unit, fix } = EXPLANATIONS[leak.group.rule];
	return (
		<Item
			order={order}
			status={leak.group.certainty === "certain" ? "danger" : "warning"}
			title={title}
			text={joinParts(formatShortSite(leak.group), countOf(leak.group.count, unit[0], unit[1]), source)}
			tooltip={fix}
			onClick={() => actions.changeView({ tab: "leaks", openLeak: leak.key })}
		/>
	);
});

interface ConcernProps {
	readonly order: number;
	readonly objectKey: string;
	readonly concern: Concern;
}

const ConcernItem = withHooksPure<ConcernProps>(({ order, objectKey, concern }) => {
	const actions = useActions();
	const object = useObject(objectKey);
	const source = useSourceLabel(object?.source ?? "");
	if (!object) return undefined;
	const { label, advice } = CONCERNS[concern];
	const { name, typeName } = object.summary;
	return (
		<Item
			order={order}
			status="warning"
			title={label}
			text={joinParts(name, typeName, source)}
			tooltip={advice}
			onClick={() => actions.select(objectKey)}
		/>
	);
});

/** What is wrong, worst first. */
export const Attention = withHooksPure(() => {
	const actions = useActions();
	const leaks = useWidgetState((state) => state.leaks).filter(({ ignored }) => !ignored);
	const attention = useWidgetState((state) => state.attention);
	const hiddenLeaks = useWidgetState((state) => state.totals.leaks) - math.min(leaks.size(), MAX_LEAKS);
	const calm = leaks.isEmpty() && attention.isEmpty() && hiddenLeaks <= 0;
	return (
		<Section title="Needs attention" gap={4}>
			{calm && <Callout Key="Calm" order={1} status="good" title="Nothing found so far" text={BLIND_SPOT} />}
			{childrenOf(
				firstOf(leaks, MAX_LEAKS),
				(leak, position) => (
					<LeakItem order={position} leak={leak} />
				),
				({ key }) => `Leak ${key}`,
			)}
			{hiddenLeaks > 0 && (
				<Item
					Key="MoreLeaks"
					order={MAX_LEAKS + 1}
					status="danger"
					title={countOf(hiddenLeaks, "more leaking line")}
					text="See them all"
					onClick={() => actions.changeView({ tab: "leaks", search: "" })}
				/>
			)}
			{childrenOf(
				attention,
				({ key, concern }, position) => (
					<ConcernItem order={MAX_LEAKS + 1 + position} objectKey={key} concern={concern} />
				),
				({ key, concern }) => `${concern} ${key}`,
			)}
		</Section>
	);
});
