import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Installer } from "../connection/Installer";
import { problemCallouts } from "../connection/problemCallouts";
import { SNIPPETS } from "../connection/snippets";
import { useConnection } from "../connection/useConnection";
import { Callout } from "../controls/Callout";
import { CodeBlock } from "../controls/CodeBlock";
import { Text } from "../controls/Text";
import { FindLeaksOffer } from "../findLeaks/FindLeaksOffer";
import { useWidgetState } from "../hooks/useStore";
import { Page } from "../layout/Page";
import { Column } from "../layout/Stack";

const LIBRARY = "Optional. The runtime gives your game caches, pools and signals, and shows them here as you play.";

/** The first screen: what needs nothing of the game, and then the library. */
export const Welcome = withHooks(() => {
	const { status, title, text } = useConnection();
	const problems = useWidgetState((state) => state.session.problems);
	const isAwaited = useWidgetState(
		({ session, leakRun }) => session.phase !== "editing" && leakRun.stage.status === "idle",
	);
	const isInstalled = useWidgetState(({ installation }) => installation.status !== "missing");
	return (
		<Page maxWidth={560} gap={18}>
			{isAwaited && <Callout Key="Awaited" order={1} status={status} title={title} text={text} />}
			{problemCallouts(problems, 2)}
			<FindLeaksOffer Key="Offer" order={3} title="1. Find the lines that leak" />
			<Column Key="Library" order={4} gap={8}>
				<Text Key="Title" order={1} text="2. Install the library" style="title" color="strong" />
				<Text Key="About" order={2} text={isInstalled && !isAwaited ? text : LIBRARY} wraps />
				<Installer Key="Installer" order={3} />
				{isInstalled && <CodeBlock Key="Snippet" order={4} text={SNIPPETS.cache} />}
			</Column>
		</Page>
	);
});
