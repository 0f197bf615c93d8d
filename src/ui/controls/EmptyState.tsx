import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { PAGE_PADDING } from "../layout/Page";
import { useIsShort, usePaneSize } from "../layout/PaneSize";
import { Scroller } from "../layout/Scroller";
import { Column, Row } from "../layout/Stack";
import { CodeBlock } from "./CodeBlock";
import { Status, StatusIcon } from "./StatusIcon";
import { Text } from "./Text";

const MAX_WIDTH = 520;

interface Props {
	readonly status: Status;
	readonly title: string;
	readonly text: string;
	readonly snippet?: string;
	readonly order?: number;
}

/** Says why there is nothing to show and what to do next. Children have orders from 1; those over 10 follow the snippet. */
export const EmptyState = withHooks<Props>((props) => {
	const roomy = usePaneSize().X > MAX_WIDTH + 3 * PAGE_PADDING;
	const top = useIsShort() || !roomy ? PAGE_PADDING : 32;
	return (
		<Scroller order={props.order}>
			<Column Key="Centre" alignX="Center" padding={[PAGE_PADDING, top]}>
				<Column Key="Content" width={roomy ? MAX_WIDTH : "full"} gap={10}>
					<Row Key="Heading" order={-1} gap={8}>
						<StatusIcon Key="Status" order={1} status={props.status} />
						<Text Key="Title" order={2} text={props.title} style="title" color="strong" width="rest" />
					</Row>
					<Text Key="Text" order={0} text={props.text} wraps />
					{props[Roact.Children]}
					{props.snippet !== undefined && <CodeBlock Key="Snippet" order={10} text={props.snippet} />}
				</Column>
			</Column>
		</Scroller>
	);
});
