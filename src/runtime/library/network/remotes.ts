// Where the RemoteEvents live: one for each name, in a folder of ReplicatedStorage.
import { create } from "../util/create";

type ClassName = "Folder" | "RemoteEvent";

function findChild(parent: Instance, className: ClassName, name: string): Instance | undefined {
	return parent.GetChildren().find((child) => child.Name === name && child.IsA(className));
}

/** Actors cannot race here: Instances are made only in the serial phase, and nothing yields after the search. */
function findOrCreate(parent: Instance, className: ClassName, name: string): Instance {
	return findChild(parent, className, name) ?? create(className, { Name: name, Parent: parent });
}

export function provideRemote(folderName: string, name: string): RemoteEvent {
	const folder = findOrCreate(game.GetService("ReplicatedStorage"), "Folder", folderName);
	return findOrCreate(folder, "RemoteEvent", name) as RemoteEvent;
}

/** Calls `onFound` now, or when the remote has replicated. `keep` is given each connection made meanwhile. */
export function whenRemoteExists(
	folderName: string,
	name: string,
	keep: (connection: RBXScriptConnection) => void,
	onFound: (remote: RemoteEvent) => void,
): void {
	const whenChild = (
		parent: Instance,
		className: ClassName,
		childName: string,
		use: (child: Instance) => void,
	): void => {
		const existing = findChild(parent, className, childName);
		if (existing) return use(existing);
		const connection = parent.ChildAdded.Connect((child) => {
			if (child.Name !== childName || !child.IsA(className)) return;
			connection.Disconnect();
			use(child);
		});
		keep(connection);
	};
	whenChild(game.GetService("ReplicatedStorage"), "Folder", folderName, (folder) =>
		whenChild(folder, "RemoteEvent", name, (remote) => onFound(remote as RemoteEvent)),
	);
}
