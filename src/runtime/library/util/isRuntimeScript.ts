const RUNTIME_PREFIX = `${debug.info(1, "s")[0].match("^(.*)%.library%.util%.isRuntimeScript$")[0]}.`;

/** Whether a stack frame's script is one of the runtime's own, wherever that is installed. */
export function isRuntimeScript(fullName: string): boolean {
	return `${fullName}.`.sub(1, RUNTIME_PREFIX.size()) === RUNTIME_PREFIX;
}
