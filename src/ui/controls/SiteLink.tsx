import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { Site } from "../../protocol/objects";
import { formatSite } from "../../protocol/text";
import { useActions } from "../hooks/WidgetContext";
import { shrinkable } from "../layout/sizing";
import { formatShortSite } from "../text/format";
import { plainLine } from "../text/plainText";
import { measureText, TextStyle, TYPOGRAPHY } from "../theme/typography";
import { Pressable } from "./Pressable";
import { Text } from "./Text";

interface Props {
	readonly site: Site;
	readonly order?: number;
	readonly style?: TextStyle;
	/** Defaults to opening the script at the line. */
	readonly onClick?: () => void;
}

/** A script and line that opens when clicked. It belongs in a `Row`, where it gives way when room is short. */
export const SiteLink = withHooks<Props>(({ site, order, style = "small", onClick }) => {
	const actions = useActions();
	const text = formatShortSite(site);
	const width = measureText(plainLine(text), style);
	return (
		<Pressable
			order={order}
			width={width}
			height={TYPOGRAPHY[style].size + 2}
			tooltip={`Open ${formatSite(site)}`}
			onClick={onClick ?? (() => actions.openScript(site))}
		>
			{shrinkable(width)}
			<Text Key="Text" text={text} style={style} color="link" />
		</Pressable>
	);
});
