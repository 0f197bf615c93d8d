import Roact from "@rbxts/roact";
import { useBinding, useEffect, useMutable } from "@rbxts/roact-hooked";
import { useServices } from "./WidgetContext";

/**
 * A value that follows the clock with no re-render. `compute` gets the seconds since `receivedAt`, which stand still
 * while the display is paused or the playtest is over.
 */
export function useTicking<T>(receivedAt: number, compute: (elapsed: number) => T): Roact.Binding<T> {
	const { store, everyFrame } = useServices();
	const current = (): T => compute(math.max((store.getState().frozenAt ?? os.clock()) - receivedAt, 0));
	const latest = useMutable(current);
	latest.current = current;
	const [binding, setValue] = useBinding(current());

	function tick(): void {
		const value = latest.current();
		if (value !== binding.getValue()) setValue(value);
	}

	useEffect(tick);
	useEffect(() => everyFrame(tick), []);
	return binding;
}
