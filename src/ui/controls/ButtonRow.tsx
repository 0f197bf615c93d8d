import Roact from "@rbxts/roact";
import { Row } from "../layout/Stack";

/** Buttons side by side, on as many lines as they need. The padding keeps their outlines clear of the text above. */
export function ButtonRow(props: Roact.PropsWithChildren<{ readonly order?: number }>): Roact.Element {
	return (
		<Row order={props.order} gap={8} padding={[1, 3]} wraps>
			{props[Roact.Children]}
		</Row>
	);
}
