import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Callout } from "../controls/Callout";
import type { Status } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { firstOf } from "../lists";
import type { Installation } from "../WidgetState";

const MAX_LISTED_EDITS = 8;

interface Wording {
	readonly status: Status;
	readonly title: string;
	readonly text: string;
}

function describe({ status, installedRelease = "unknown", pluginRelease }: Installation): Wording {
	if (status === "missing") {
		const text = "Installing adds the module ReplicatedStorage.CacheInspector, as one step that you can undo.";
		return { status: "info", title: "The runtime is not in this place", text };
	}
	if (status === "outdated") {
		const text = `This place has ${installedRelease} and the plugin carries ${pluginRelease}. Updating can be undone.`;
		return { status: "warning", title: "The runtime is out of date", text };
	}
	if (status === "newer") {
		const text = `This place has ${installedRelease} but the plugin is ${pluginRelease}. Update the plugin from Manage Plugins.`;
		return { status: "warning", title: "The runtime is newer than the plugin", text };
	}
	return { status: "good", title: `Runtime ${installedRelease} is installed`, text: "It matches this plugin." };
}

function listEdits(edits: ReadonlyArray<string>): string {
	const lines = firstOf(edits, MAX_LISTED_EDITS).map((edit) => `- ${edit}`);
	if (edits.size() > MAX_LISTED_EDITS) lines.push(`and ${edits.size() - MAX_LISTED_EDITS} more`);
	return lines.join("\n");
}

interface Props {
	readonly order: number;
	/** Shows a runtime that is up to date too, and offers to remove it. */
	readonly complete?: boolean;
}

/** Installs, updates and removes the runtime, and deals with a step that failed or needs consent. */
export const Installer = withHooks<Props>(({ order, complete = false }) => {
	const actions = useActions();
	const installation = useWidgetState((state) => state.installation);
	const { status, canChange, failure, wouldDiscard } = installation;

	if (failure || wouldDiscard) {
		return (
			<Callout
				order={order}
				status={failure ? "danger" : "warning"}
				title={failure?.title ?? "This would discard your own changes to the runtime"}
				text={failure?.remedy ?? listEdits(wouldDiscard!)}
			>
				<ButtonRow Key="Buttons" order={1}>
					<Button
						Key={failure ? "Retry" : "Discard"}
						order={1}
						text={failure ? "Retry" : "Discard and continue"}
						look={failure ? "primary" : "destructive"}
						onClick={actions.retryInstallation}
					/>
					<Button Key="CancelInstallation" order={2} text="Cancel" onClick={actions.cancelInstallation} />
				</ButtonRow>
			</Callout>
		);
	}
	if (status === "current" && !complete) return undefined;

	const wording = describe(installation);
	const installs = status === "missing" || status === "outdated";
	const removes = complete && status !== "missing";
	return (
		<Callout order={order} status={wording.status} title={wording.title} text={wording.text}>
			{(installs || removes) && (
				<ButtonRow Key="Buttons" order={1}>
					{installs && (
						<Button
							Key={status === "missing" ? "Install" : "Update"}
							order={1}
							text={status === "missing" ? "Install runtime" : "Update runtime"}
							look="primary"
							disabled={!canChange}
							onClick={actions.installRuntime}
						/>
					)}
					{removes && (
						<Button
							Key="Remove"
							order={2}
							text="Remove runtime"
							disabled={!canChange}
							onClick={actions.removeRuntime}
						/>
					)}
				</ButtonRow>
			)}
			{(installs || removes) && !canChange && (
				<Text
					Key="WhyNot"
					order={2}
					text="Stop the playtest first: changes made during one are discarded."
					color="subtle"
					wraps
				/>
			)}
		</Callout>
	);
});
