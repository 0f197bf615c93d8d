/**
 * Gives a class or an object methods that a class body cannot define, such as those made by `variadic`. Each takes the
 * object first, and the class announces it with `declare`.
 */
export function addMethods(target: object, methods: Record<string, Callback>): void {
	for (const [name, method] of pairs(methods)) rawset(target, name, method);
}
