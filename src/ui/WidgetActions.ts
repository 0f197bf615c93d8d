import type { Site } from "../protocol/objects";
import type { View } from "./WidgetState";

/** What the widget can ask of the plugin. None yields or throws: results come back as state. */
export interface WidgetActions {
	readonly changeView: (change: Partial<Omit<View, "selected">>) => void;
	/** Opens an object on its tab, or goes back to the list. */
	readonly select: (key: string | undefined) => void;
	/** The objects whose rows are mounted. */
	readonly setVisible: (keys: ReadonlyArray<string>) => void;
	readonly setPaused: (paused: boolean) => void;
	readonly setBaseline: (marked: boolean) => void;

	readonly clean: (key: string) => void;
	readonly clear: (key: string) => void;
	readonly resize: (key: string, size: number) => void;
	readonly removeRow: (key: string, rowId: number) => void;

	readonly cleanLeak: (key: string) => void;
	readonly clearLeak: (key: string) => void;
	readonly setLeakIgnored: (key: string, ignored: boolean) => void;
	readonly setWarnInOutput: (enabled: boolean) => void;
	readonly openScript: (site: Site) => void;
	/** Asks for `excerpt` to be the lines around this one. */
	readonly readExcerpt: (site: Site) => void;

	readonly installRuntime: () => void;
	readonly removeRuntime: () => void;
	/** Repeats the step that failed, or goes on with the one that is waiting for consent. */
	readonly retryInstallation: () => void;
	readonly cancelInstallation: () => void;

	readonly setWarningsEnabled: (enabled: boolean) => void;
	readonly setRuleEnabled: (rule: string, enabled: boolean) => void;
	readonly openWarning: (key: string) => void;

	/** The Find leaks button, which explains itself before its first run. */
	readonly findLeaks: () => void;
	readonly closeExplanation: () => void;
	/** Also goes on with a run that is waiting for permission. */
	readonly startRun: () => void;
	/** Cancels a run, or ends the test that the user has kept playing. */
	readonly finishRun: () => void;
	readonly setKeepPlaying: (keepPlaying: boolean) => void;
	readonly startDrill: () => void;
	readonly cancelDrill: () => void;
	readonly runDiagnostics: () => void;
}
