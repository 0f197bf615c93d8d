// Traced scripts require ReplicatedStorage.CacheInspector, and call hooks that an older runtime does not have.
import { openRobloxFile } from "../game/container/openRobloxFile";
import type { Changes, Instance, NewInstance, RobloxFile } from "../game/container/RobloxFile";
import { childNamed, isRuntime } from "../game/listScripts";
import { RUNTIME_MODEL } from "../paths";

export const RUNTIME_NAME = "CacheInspector";
/** Rojo names an instance after its file. */
export const RUNTIME_FILE = `${RUNTIME_NAME}.rbxm`;

function storageOf({ roots }: RobloxFile): Instance | undefined {
	return roots.find(({ className }) => className === "ReplicatedStorage");
}

/** Throws when something else has its name. */
export function installedRuntime(place: RobloxFile): Instance | undefined {
	const installed = childNamed(storageOf(place), RUNTIME_NAME);
	if (installed && !isRuntime(installed))
		throw new Error(`ReplicatedStorage.${RUNTIME_NAME} is not the runtime; rename it`);
	return installed;
}

function releaseOf(file: RobloxFile, runtime: Instance): string {
	const version = file.source(childNamed(childNamed(runtime, "protocol"), "version")!).toString();
	return /RELEASE = "([^"]*)"/.exec(version)?.[1] ?? "";
}

/** A newer runtime serves our hooks too, and the game may need what it added. */
export async function isNewerThanOurs(place: RobloxFile, installed: Instance): Promise<boolean> {
	const ours = await openRobloxFile(RUNTIME_MODEL);
	return releaseOf(place, installed).localeCompare(releaseOf(ours, ours.roots[0]), "en", { numeric: true }) > 0;
}

function copyOf(file: RobloxFile, instance: Instance): NewInstance {
	const { className, name, children } = instance;
	const source = className === "Folder" ? undefined : file.source(instance);
	return { className, name, source, children: children.map((child) => copyOf(file, child)) };
}

/** Removes nothing: modules that are no longer used stay, and so does whatever the user keeps among them. */
function update(place: RobloxFile, installed: Instance, wanted: NewInstance, changes: Required<Changes>): void {
	if (wanted.source && !wanted.source.equals(place.source(installed))) {
		changes.texts.push({ instance: installed, property: "Source", value: wanted.source });
	}
	for (const child of wanted.children) {
		const present = childNamed(installed, child.name);
		if (present?.className === child.className) {
			update(place, present, child, changes);
			continue;
		}
		if (present)
			changes.texts.push({ instance: present, property: "Name", value: Buffer.from(`${child.name} (old)`) });
		changes.additions.push({ parent: installed, instance: child });
	}
}

/** What puts the runtime in a place, or brings the one in it up to date. */
export async function runtimeChanges(place: RobloxFile): Promise<Required<Changes>> {
	const model = await openRobloxFile(RUNTIME_MODEL);
	const runtime = { ...copyOf(model, model.roots[0]), name: RUNTIME_NAME };
	const [storage, installed] = [storageOf(place), installedRuntime(place)];
	const changes: Required<Changes> = { texts: [], additions: [] };
	if (installed) {
		if (!(await isNewerThanOurs(place, installed))) update(place, installed, runtime, changes);
	} else if (storage) {
		changes.additions.push({ parent: storage, instance: runtime });
	} else {
		const name = "ReplicatedStorage";
		changes.additions.push({ instance: { className: name, name, isService: true, children: [runtime] } });
	}
	return changes;
}
