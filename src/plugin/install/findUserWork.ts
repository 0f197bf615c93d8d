import { fingerprint, installedFingerprint } from "./marks";

/** Something that the user put inside the runtime. */
export interface Addition {
	readonly child: Instance;
	/** Its place in the new runtime. There is none when that lacks its parent or has a part of its name. */
	readonly newParent?: Instance;
}

export interface UserWork {
	/** Parts that are neither as they were installed nor as the new runtime has them. */
	readonly edited: Array<Instance>;
	readonly additions: Array<Addition>;
	/** Each old part with its successor. */
	readonly successors: Map<Instance, Instance>;
}

/** Whether it is, or holds, a module of some release of the runtime. The build begins each with these two lines. */
function isFromBuild(part: Instance): boolean {
	if (part.IsA("ModuleScript")) return part.Source.find("^%-%-!nolint\r?\n%-%-!nocheck")[0] !== undefined;
	return part.IsA("Folder") && part.GetChildren().some(isFromBuild);
}

/** What of the user's is in an installed runtime, found by comparing it with its own marks and with a fresh copy. */
export function findUserWork(installed: Instance, fresh: Instance): UserWork {
	const work: UserWork = { edited: [], additions: [], successors: new Map() };
	const hasMarks = installedFingerprint(installed) !== undefined;

	function visit(part: Instance, successor: Instance | undefined): void {
		const current = fingerprint(part, part === installed);
		const isAsInstalled = current === installedFingerprint(part);
		if (!isAsInstalled && (!successor || current !== installedFingerprint(successor))) work.edited.push(part);
		if (successor) work.successors.set(part, successor);

		for (const child of part.GetChildren()) {
			const namesake = successor?.FindFirstChild(child.Name);
			const isOurs =
				installedFingerprint(child) !== undefined ||
				(!hasMarks && (namesake?.ClassName === child.ClassName || isFromBuild(child)));
			if (isOurs) visit(child, namesake);
			else work.additions.push({ child, newParent: namesake ? undefined : successor });
		}
	}

	visit(installed, fresh);
	return work;
}
