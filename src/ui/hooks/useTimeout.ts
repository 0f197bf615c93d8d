import { useEffect } from "@rbxts/roact-hooked";
import { useServices } from "./WidgetContext";

/** Calls back once, `seconds` after mounting, unless the component has gone by then. */
export function useTimeout(seconds: number, callback: () => void): void {
	const { everyFrame } = useServices();
	useEffect(() => {
		let remaining = seconds;
		const stop = everyFrame((deltaTime) => {
			remaining -= deltaTime;
			if (remaining > 0) return;
			stop();
			callback();
		});
		return stop;
	}, []);
}
