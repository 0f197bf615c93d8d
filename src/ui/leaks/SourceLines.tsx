import Roact from "@rbxts/roact";
import { useEffect, withHooks } from "@rbxts/roact-hooked";
import type { Site } from "../../protocol/objects";
import { CodeBlock } from "../controls/CodeBlock";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";

/** The user's own code around a line. Nothing is drawn for a script that the place does not have. */
export const SourceLines = withHooks<{ readonly order: number; readonly site: Site }>(({ order, site }) => {
	const actions = useActions();
	const excerpt = useWidgetState((state) => state.excerpt);
	useEffect(() => actions.readExcerpt(site), [site.script, site.line]);
	const isThisLine = excerpt?.script === site.script && excerpt.line === site.line;
	return isThisLine ? <CodeBlock order={order} text={excerpt.text} /> : <></>;
});
