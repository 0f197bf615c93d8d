const QUIET_MILLISECONDS = 1000;
/** A terminal's line is redrawn, but a log keeps every line. */
const LOG_INTERVAL_MILLISECONDS = 5000;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
	show: (text: string) => void;
	end: () => void;
}

/** Shows progress on standard error, once a run has gone on long enough to need it. */
export function startProgress(stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr): Progress {
	let nextAt = Date.now() + QUIET_MILLISECONDS;
	let isOnScreen = false;
	return {
		show: (text): void => {
			if (Date.now() < nextAt) return;
			isOnScreen = stream.isTTY;
			stream.write(stream.isTTY ? CLEAR_LINE + text : `${text}\n`);
			if (!stream.isTTY) nextAt = Date.now() + LOG_INTERVAL_MILLISECONDS;
		},
		end: (): void => {
			if (isOnScreen) stream.write(CLEAR_LINE);
		},
	};
}
