import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { EmptyState } from "../controls/EmptyState";
import { Installer } from "./Installer";
import { useConnection } from "./useConnection";

/** Stands in for a tab while no runtime has been heard. Children have order 1 to precede the installer. */
export const NotConnected = withHooks<{ readonly snippet: string }>((props) => {
	const { status, title, text } = useConnection();
	return (
		<EmptyState status={status} title={title} text={text} snippet={props.snippet}>
			<Installer Key="Installer" order={2} />
			{props[Roact.Children]}
		</EmptyState>
	);
});
