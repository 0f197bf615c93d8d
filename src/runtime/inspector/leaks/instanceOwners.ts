// Owners that are neither Players nor characters. One is gone once it is destroyed, or goes with the Player or character
// it is inside. Being unparented is not enough: games put things away to use them again.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { isParentLocked } from "../../library/util/isParentLocked";
import { describeInstance } from "../inspection/preview";
import { Rotation } from "../inspection/Rotation";
import { knownOwner } from "./accounts";
import { createOwner, markGone, type Owner } from "./Owner";
import { personOf } from "./players";

interface Followed {
	readonly instance: Instance;
	readonly owner: Owner;
	/** The Player or character it was last seen inside. */
	carrier?: Owner;
	destroying?: RBXScriptConnection;
	destroyedAt?: number;
}

/** Strong, since a weak table can lose an Instance that still exists. An entry goes with its last hold, or once judged. */
const followed = new Map<Instance, Followed>();
const rotation = new Rotation<Followed>();

type FindPerson = (instance: Instance) => Owner | undefined;

function findCarrier({ instance, carrier }: Followed, findPerson: FindPerson): Owner | undefined {
	for (let ancestor = instance.Parent; ancestor !== undefined; ancestor = ancestor.Parent) {
		if (ancestor === game) return undefined;
		const person = findPerson(ancestor);
		if (person) return person;
	}
	return carrier;
}

function lookAt(entry: Followed, findPerson: FindPerson): void {
	entry.carrier = findCarrier(entry, findPerson);
	if (entry.destroyedAt === undefined && isParentLocked(entry.instance)) entry.destroyedAt = os.clock();
	const goneAt = entry.carrier?.goneAt ?? entry.destroyedAt;
	if (goneAt === undefined) entry.owner.goneAt = undefined;
	else markGone(entry.owner, goneAt);
}

function noteDestroying(entry: Followed): RBXScriptConnection {
	return entry.instance.Destroying.Connect(() => {
		entry.destroyedAt ??= os.clock();
	});
}

function review(entry: Followed): void {
	const { owner } = entry;
	if (!owner.holds.isEmpty()) {
		// Everyone has been looked at earlier in this frame.
		lookAt(entry, knownOwner);
		// A model can be used as an owner before it is made someone's character.
		const person = knownOwner(entry.instance);
		if (person?.goneAt !== undefined) markGone(owner, person.goneAt);
		entry.destroying ??= noteDestroying(entry);
		if (owner.goneAt === undefined || os.clock() < owner.goneAt + LEAK_GRACE_SECONDS) return;
	}
	entry.destroying?.Disconnect();
	followed.delete(entry.instance);
	rotation.delete(entry);
}

export function ownerOf(instance: Instance): Owner {
	const known = followed.get(instance)?.owner ?? personOf(instance);
	if (known) return known;
	const entry: Followed = { instance, owner: createOwner(describeInstance(instance)) };
	followed.set(instance, entry);
	rotation.add(entry);
	lookAt(entry, personOf);
	return entry.owner;
}

export function updateInstanceOwners(turns: number): void {
	rotation.sweep(turns, review);
}
