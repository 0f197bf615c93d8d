import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Button, ButtonProps } from "../controls/Button";
import { useHasEnded } from "./useConnection";

/** A button that acts on the running game. Once the playtest has ended it is disabled, and says why. */
export const GameButton = withHooks<Omit<ButtonProps, "disabled">>((props) => {
	const ended = useHasEnded();
	return <Button {...props} tooltip={ended ? "The playtest has ended" : props.tooltip} disabled={ended} />;
});
