import Roact from "@rbxts/roact";
import { IconButton } from "./IconButton";
import { Text } from "./Text";
import { Row } from "../layout/Stack";

interface Props {
	readonly order?: number;
	readonly title: string;
	readonly goBack: (() => void) | undefined;
}

/** The first line of a detail pane. Children follow the title, with orders from 1. */
export function DetailHeader(props: Roact.PropsWithChildren<Props>): Roact.Element {
	return (
		<Row order={props.order} height={24} gap={8}>
			{props.goBack && (
				<IconButton Key="Back" order={-1} icon="left" tooltip="Back to the list" onClick={props.goBack} />
			)}
			<Text Key="Title" order={0} text={props.title} style="title" color="strong" width="snug" />
			{props[Roact.Children]}
		</Row>
	);
}
