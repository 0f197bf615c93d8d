/** A service that some builds of Studio lack. */
export function optionalService<Name extends keyof Services>(name: Name): Services[Name] | undefined {
	const [found, service] = pcall(() => game.GetService(name));
	return found ? service : undefined;
}
