import { check, checkOptional, NAME, refuse, TABLE } from "./check";
import { describeValue, raise } from "./errors";

type Properties = ReadonlyMap<string, unknown>;

/** Alphabetical, so that properties which affect each other do so the same way every time, and then Parent. */
function namesInOrder(properties: Properties): Array<string> {
	const names = new Array<string>();
	for (const [name] of pairs(properties)) {
		check("create", "each property's name", name, NAME);
		if (name !== "Parent") names.push(name);
	}
	names.sort();
	if (properties.has("Parent")) names.push("Parent");
	return names;
}

function setProperty(instance: Instance, name: string, value: unknown): void {
	(instance as unknown as Map<string, unknown>).set(name, value);
}

/** Makes an Instance and sets its properties, Parent last, so that it enters the game only once it is complete. */
export function create<ClassName extends keyof CreatableInstances>(
	className: ClassName,
	properties?: Partial<WritableInstanceProperties<CreatableInstances[ClassName]>>,
): CreatableInstances[ClassName] {
	check("create", "className", className, NAME);
	checkOptional("create", "properties", properties, TABLE);
	const values = (properties ?? {}) as Properties;
	const names = namesInOrder(values);
	const [created, instance] = pcall(() => new Instance(className));
	if (!created) refuse("create", "className", "the name of a class that can be created", className);

	for (const name of names) {
		const [succeeded, problem] = pcall(setProperty, instance, name, values.get(name));
		if (succeeded) continue;
		instance.Destroy();
		raise(`create: ${className}.${name} could not be set to ${describeValue(values.get(name))}: ${problem}`);
	}
	return instance;
}
