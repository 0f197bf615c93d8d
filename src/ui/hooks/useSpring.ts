import { SingleMotor, Spring } from "@rbxts/flipper";
import Roact from "@rbxts/roact";
import { useBinding, useEffect, useMemo } from "@rbxts/roact-hooked";
import { useServices } from "./WidgetContext";

/** A binding that glides to `goal`. It starts at `initial`, which defaults to the first goal. */
export function useSpring(goal: number, initial = goal): Roact.Binding<number> {
	const { everyFrame } = useServices();
	const [binding, setValue] = useBinding(initial);
	const motor = useMemo(() => new SingleMotor(initial, false), []);

	useEffect(() => {
		if (motor.getValue() === goal) return;
		motor.setGoal(new Spring(goal, { frequency: 5 }));
		const stop = everyFrame((deltaTime) => {
			const settled = motor.step(deltaTime);
			setValue(motor.getValue());
			if (settled) stop();
		});
		return stop;
	}, [goal]);
	return binding;
}
