/** Gathers what has to be undone, and undoes it without yielding, the last first. */
export class Lifetime {
	private cleanups = new Array<() => void>();

	onEnd(cleanup: () => void): void {
		this.cleanups.push(cleanup);
	}

	hold(connection: RBXScriptConnection): void {
		this.onEnd(() => connection.Disconnect());
	}

	/** One cleanup that fails does not stop the rest. Afterwards the lifetime is empty and can be used again. */
	finish(): void {
		const cleanups = this.cleanups;
		this.cleanups = [];
		for (let index = cleanups.size() - 1; index >= 0; index--) {
			const [ok, problem] = pcall(cleanups[index]);
			if (!ok) warn(`[Cache Inspector] Could not clean up: ${problem}`);
		}
	}
}
