import { RULES } from "../analysis";
import type { WidgetActions } from "../ui/WidgetActions";
import type { Inspector } from "./Inspector";

/** Hands each of the widget's controls to the part that acts on it. */
export function createActions(inspector: Inspector): WidgetActions {
	const { store, settings, display, poller, commands, installer, opener, drill, findLeaks, diagnostics } = inspector;
	return {
		changeView: (change) => {
			display.changeView(change);
			if (change.query) poller.hurry();
		},
		select: (key) => {
			display.select(key);
			poller.hurry();
		},
		setVisible: (keys) => poller.setVisible(keys),
		setPaused: (paused) => display.setPaused(paused),
		setBaseline: (marked) => display.setBaseline(marked),

		clean: (key) => commands.onObject(key, (objectId) => ({ type: "clean", objectId })),
		clear: (key) => commands.onObject(key, (objectId) => ({ type: "clear", objectId })),
		resize: (key, size) => commands.onObject(key, (objectId) => ({ type: "resize", objectId, size })),
		removeRow: (key, rowId) => commands.onObject(key, (objectId) => ({ type: "removeRow", objectId, rowId })),

		cleanLeak: (key) => commands.onLeak(key, "cleanLeak"),
		clearLeak: (key) => commands.onLeak(key, "clearLeak"),
		setLeakIgnored: (key, ignored) => {
			const leak = display.leaks.get(key);
			if (leak) settings.setIgnored(leak.side, leak.group, ignored);
			else store.notify(false, "That leak is gone.");
		},
		setWarnInOutput: (enabled) => settings.setWarnInOutput(enabled),
		openScript: (site) => opener.open({ script: site.script, line: site.line }),
		readExcerpt: (site) => inspector.excerpts.read({ script: site.script, line: site.line }),

		installRuntime: () => installer.attempt("install"),
		removeRuntime: () => installer.attempt("remove"),
		retryInstallation: () => installer.retry(),
		cancelInstallation: () => installer.cancel(),

		setWarningsEnabled: (enabled) => settings.setWarningsEnabled(enabled),
		setRuleEnabled: (id, enabled) => {
			const rule = RULES.find((known) => known.id === id);
			if (rule) settings.setRuleEnabled(rule, enabled);
		},
		openWarning: (warningKey) => {
			const { findings, hints } = store.state.warnings;
			const all = [...findings, ...hints];
			const warning = [...all, ...all.mapFiltered(({ related }) => related)].find(
				({ key }) => key === warningKey,
			);
			if (warning) opener.open({ script: warning.script, line: warning.line, warningKey });
			else store.notify(false, "That warning is gone.");
		},

		findLeaks: () => findLeaks.press(),
		closeExplanation: () => findLeaks.closeExplanation(),
		startRun: () => findLeaks.start(),
		finishRun: () => findLeaks.finish(),
		setKeepPlaying: (keepPlaying) => findLeaks.setKeepPlaying(keepPlaying),
		startDrill: () => {
			findLeaks.closeExplanation();
			drill.setRunning(true);
		},
		cancelDrill: () => drill.setRunning(false),
		runDiagnostics: () => diagnostics.run(),
	};
}
