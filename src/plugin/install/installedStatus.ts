import { RELEASE } from "../../protocol/version";
import type { Installation } from "../../ui/WidgetState";
import { hasNewerFormat, releaseOf } from "./marks";

/** Major, minor and patch, then 0 for a pre-release, which comes before the release itself. */
function rank(release: string): Array<number> {
	const [major, minor, patch, suffix] = release.match("^(%d+)%.(%d+)%.(%d+)(%-?)");
	return [tonumber(major) ?? 0, tonumber(minor) ?? 0, tonumber(patch) ?? 0, suffix === "-" ? 0 : 1];
}

function isLaterThanPlugin(release: string): boolean {
	const ours = rank(RELEASE);
	const theirs = rank(release);
	const differing = theirs.findIndex((part, index) => part !== ours[index]);
	return differing >= 0 && theirs[differing] > ours[differing];
}

/** How the place's runtime stands to the one that the plugin carries. */
export function installedStatus(root: Instance | undefined): Installation["status"] {
	if (!root) return "missing";
	const release = releaseOf(root);
	if (hasNewerFormat(root) || (release !== undefined && isLaterThanPlugin(release))) return "newer";
	return release === RELEASE ? "current" : "outdated";
}
