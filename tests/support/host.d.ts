/** What specs and benchmarks get from Lune. Paths start at the project's root. */
declare const host: {
	readonly fs: {
		readFile: (path: string) => string;
		writeFile: (path: string, contents: string) => void;
		readDir: (path: string) => Array<string>;
		writeDir: (path: string) => void;
		isDir: (path: string) => boolean;
		isFile: (path: string) => boolean;
	};
	readonly luau: {
		/** Throws on a syntax error. */
		compile: (source: string) => string;
		load: (source: string, options?: { debugName?: string }) => Callback;
	};
	readonly serde: {
		encode: (format: "json", value: unknown) => string;
		decode: (format: "json", text: string) => unknown;
	};
	/** Wall time in seconds, whatever the simulator's clock says. */
	readonly realClock: () => number;
	/** Requires a Luau module by its path in the project, such as "simulator/api/simulator". */
	readonly load: (path: string) => unknown;
};
