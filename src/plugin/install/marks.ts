// What the plugin writes on a runtime that it installs. These are saved in users' places, so they never change meaning.
import { RELEASE } from "../../protocol/version";
import { readSource } from "../places/scripts";
import { hash } from "../support/hash";

export const RUNTIME_NAME = "CacheInspector";
export const RUNTIME_TAG = "CacheInspectorRuntime";

const RELEASE_ATTRIBUTE = "CacheInspectorRelease";
const FORMAT_ATTRIBUTE = "CacheInspectorFormat";
const FORMAT = 1;
/** On each part: its fingerprint when it was installed, by which any later release can tell the user's edits. */
const PART_ATTRIBUTE = "CacheInspectorPart";

export function isMark(attribute: string): boolean {
	return attribute === RELEASE_ATTRIBUTE || attribute === FORMAT_ATTRIBUTE || attribute === PART_ATTRIBUTE;
}

/** Covers a part's name and source. The root may be renamed freely, and line endings do not count. */
export function fingerprint(part: Instance, isRoot: boolean): string {
	const [source] = (part.IsA("LuaSourceContainer") ? readSource(part) : "").gsub("\r\n", "\n");
	return hash(`${isRoot ? "" : part.Name}\n${source}`);
}

export function installedFingerprint(part: Instance): unknown {
	return part.GetAttribute(PART_ATTRIBUTE);
}

export function markRuntime(root: Instance): void {
	root.AddTag(RUNTIME_TAG);
	root.SetAttribute(RELEASE_ATTRIBUTE, RELEASE);
	root.SetAttribute(FORMAT_ATTRIBUTE, FORMAT);
	for (const part of [root, ...root.GetDescendants()]) {
		part.SetAttribute(PART_ATTRIBUTE, fingerprint(part, part === root));
	}
}

/** The source has the last word: a copy from Rojo or Wally has no marks, and a sync leaves old marks in place. */
export function releaseOf(root: Instance): string | undefined {
	const versionModule = root.FindFirstChild("protocol")?.FindFirstChild("version");
	const source = versionModule?.IsA("ModuleScript") ? versionModule.Source : "";
	const release = source.match('RELEASE = "([%w.+-]+)"')[0] ?? root.GetAttribute(RELEASE_ATTRIBUTE);
	return typeIs(release, "string") ? release : undefined;
}

/** A later plugin has marked it in a way that this one cannot read. */
export function hasNewerFormat(root: Instance): boolean {
	const format = root.GetAttribute(FORMAT_ATTRIBUTE);
	return typeIs(format, "number") && format > FORMAT;
}
