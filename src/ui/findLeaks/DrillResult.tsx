import Roact from "@rbxts/roact";
import { Callout } from "../controls/Callout";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { childrenOf } from "../layout/childrenOf";
import { Section } from "../controls/Section";
import { Split } from "../layout/Split";
import { Column, Row } from "../layout/Stack";
import { firstOf } from "../lists";
import { countOf, formatCount, formatRate, joinParts, scriptName } from "../text/format";
import type { Drill, Growth, HeldInstances } from "../WidgetState";

const MAX_ITEMS = 20;
const MAX_WARNINGS = 5;

function asideFor(items: ReadonlyArray<defined>): string | undefined {
	return items.size() > MAX_ITEMS ? `the top ${MAX_ITEMS} of ${formatCount(items.size())}` : undefined;
}

interface CardProps {
	readonly order: number;
	readonly title: string;
	readonly perRespawn: number;
}

function Card(props: Roact.PropsWithChildren<CardProps>): Roact.Element {
	const { perRespawn } = props;
	const rate = `${perRespawn > 0 ? "+" : ""}${formatRate(perRespawn)} per respawn`;
	return (
		<Column order={props.order} fill="card" rounded padding={[10, 6]} gap={2}>
			<Row Key="Heading" order={0} height={18} gap={8}>
				<Text Key="Title" order={1} text={props.title} style="label" color="strong" width="rest" />
				<Text
					Key="Rate"
					order={2}
					text={rate}
					style="smallLabel"
					color={perRespawn > 0 ? "danger" : "subtle"}
					width="fit"
				/>
			</Row>
			{props[Roact.Children]}
		</Column>
	);
}

function renderGrowth({ label, site, source, perRespawn }: Growth, order: number): Roact.Element {
	return (
		<Card order={order} title={label} perRespawn={perRespawn}>
			<Row Key="Origin" order={1} height={16} gap={8}>
				{site && <SiteLink Key="Site" order={1} site={site} />}
				<Text Key="Source" order={2} text={source} style="small" color="subtle" width="snug" />
			</Row>
		</Card>
	);
}

function renderHeld(held: HeldInstances, order: number): Roact.Element {
	const about = joinParts(countOf(held.count, "instance"), held.classes, held.script, held.source);
	return (
		<Card order={order} title={scriptName(held.script)} perRespawn={held.perRespawn}>
			<Text Key="About" order={1} text={about} style="small" color="subtle" wraps />
			{childrenOf(firstOf(held.warnings, MAX_WARNINGS), (warning, position) => (
				<Column order={position + 1} padding={[0, 2]}>
					<Row Key="Origin" order={1} height={16} gap={8}>
						<SiteLink Key="Site" order={1} site={warning} />
						<Text Key="Rule" order={2} text={warning.rule} style="small" color="subtle" width="snug" />
					</Row>
					<Text Key="Message" order={2} text={warning.message} style="small" wraps />
				</Column>
			))}
		</Card>
	);
}

interface Props {
	readonly order: number;
	readonly result: Extract<Drill, { status: "done" }>;
}

export function DrillResult({ order, result: { respawns, grew, held, blindSpots } }: Props): Roact.Element {
	const found = !grew.isEmpty() || held.some(({ perRespawn }) => perRespawn > 0);
	const over = `over ${countOf(respawns, "respawn")}`;
	const calm = blindSpots.isEmpty() ? `Nothing grew ${over}` : `Nothing that could be seen grew ${over}`;
	const growth = (
		<Section title="What grew" aside={asideFor(grew)} gap={4}>
			{grew.isEmpty() && <Text Key="None" order={1} text="None seen." color="subtle" />}
			{childrenOf(firstOf(grew, MAX_ITEMS), renderGrowth)}
		</Section>
	);
	const instances = (
		<Section title="Unparented instances held" aside={asideFor(held)} gap={4}>
			{held.isEmpty() && <Text Key="None" order={1} text="None seen." color="subtle" />}
			{childrenOf(firstOf(held, MAX_ITEMS), renderHeld)}
		</Section>
	);
	return (
		<Column order={order} gap={12}>
			<Callout
				Key="Verdict"
				order={1}
				status={found ? "danger" : blindSpots.isEmpty() ? "good" : "warning"}
				title={found ? `Something grew ${over}` : calm}
				text={blindSpots.isEmpty() ? undefined : blindSpots.join("\n")}
			/>
			{(found || !held.isEmpty()) && <Split Key="Lists" order={2} first={growth} second={instances} />}
		</Column>
	);
}
