import { optionalService } from "./optionalService";

/**
 * Gives the way for the Edit copy to ask whether a playtest is running, even one that has no copy of the plugin.
 * `EditModeActive` is undocumented, so it is believed only after it has been seen true: stuck at false, it would
 * otherwise bar installing the runtime for good.
 */
export function watchForTest(): () => boolean {
	const service = optionalService("StudioTestService");
	const [isReadable, isActiveAtLoad] = pcall(() => service!.EditModeActive);
	let wasActive = isActiveAtLoad === true;
	return () => {
		if (!isReadable) return false;
		const isActive = service!.EditModeActive;
		wasActive ||= isActive;
		return wasActive && !isActive;
	};
}
