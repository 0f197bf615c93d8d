import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { Choice } from "../controls/Menu";
import { PagedText } from "../controls/PagedText";
import { Segmented } from "../controls/Segmented";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Column } from "../layout/Stack";
import type { View } from "../WidgetState";

const FORMATS: ReadonlyArray<Choice<View["reportFormat"]>> = [
	{ value: "markdown", label: "Markdown" },
	{ value: "json", label: "JSON" },
];

export const ReportPanel = withHooks(() => {
	const actions = useActions();
	const format = useWidgetState((state) => state.view.reportFormat);
	const report = useWidgetState((state) => state.report);
	return (
		<Column height="rest">
			<PagedText Key={format} text={report ?? "Writing the report..."}>
				<Segmented
					Key="Format"
					order={0}
					choices={FORMATS}
					chosen={format}
					onChoose={(reportFormat) => actions.changeView({ reportFormat })}
				/>
			</PagedText>
		</Column>
	);
});
