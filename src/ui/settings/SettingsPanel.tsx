import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Installer } from "../connection/Installer";
import { Switch } from "../controls/Switch";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Page } from "../layout/Page";
import { Section } from "../controls/Section";
import { WarningsSwitch } from "../warnings/WarningsSwitch";

export const SettingsPanel = withHooks(() => {
	const actions = useActions();
	const warnInOutput = useWidgetState((state) => state.warnInOutput);
	const release = useWidgetState((state) => state.installation.pluginRelease);
	return (
		<Page maxWidth={640}>
			<Section Key="Runtime" order={1} title="Runtime">
				<Installer Key="Installer" order={1} complete />
			</Section>
			<Section Key="Reporting" order={2} title="Reporting leaks">
				<WarningsSwitch Key="WarningsSwitch" order={1} />
				<Switch
					Key="OutputSwitch"
					order={2}
					label="Warn in Output during a playtest"
					tooltip="One warning for each leaking line, even while this widget is closed"
					on={warnInOutput}
					onChange={actions.setWarnInOutput}
				/>
			</Section>
			<Text Key="Release" order={3} text={`Cache Inspector ${release}`} style="small" color="subtle" />
		</Page>
	);
});
