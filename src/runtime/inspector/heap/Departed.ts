// Who had been gone for long enough when a walk began, and which values stand for them.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { isParentLocked } from "../../library/util/isParentLocked";
import { describeInstance } from "../inspection/preview";
import { keyOwners, knownOwner } from "../leaks/accounts";
import { createOwner, type Owner } from "../leaks/Owner";
import { carriers, isSureId } from "../trace/people";

/** Other classes, such as tweens and input objects, may have no parent or a locked one for their whole life. */
const DESTROYABLE_CLASSES = [
	"PVInstance",
	"GuiBase",
	"Humanoid",
	"Sound",
	"Attachment",
	"Folder",
	"ValueBase",
] as const;

/** A destroyed Instance that was nobody's is its own owner, gone since a walk first saw it. */
const destroyed = setmetatable(new Map<Instance, Owner>(), { __mode: "k" });
const things = setmetatable(new Set<Owner>(), { __mode: "k" });

export function isThing(owner: Owner): boolean {
	return things.has(owner);
}

export function topOf(instance: Instance): Instance {
	while (instance.Parent !== undefined) instance = instance.Parent;
	return instance;
}

function thingOwner(instance: Instance): Owner | undefined {
	if (!destroyed.has(instance) && DESTROYABLE_CLASSES.some((name) => instance.IsA(name))) {
		const owner = createOwner(describeInstance(instance));
		owner.goneAt = os.clock();
		things.add(owner);
		destroyed.set(instance, owner);
	}
	return destroyed.get(instance);
}

export interface Standing {
	readonly top: Instance;
	/** The person that it is or went with, or itself once destroyed. Nil for one that is in the game, or only put away. */
	readonly owner?: Owner;
}

const IN_GAME: Standing = { top: game };

function findStanding(instance: Instance): Standing {
	if (instance === game || instance.IsDescendantOf(game)) return IN_GAME;
	const top = topOf(instance);
	const person = knownOwner(instance) ?? knownOwner(top);
	if (person) return { top, owner: person };
	const carrier = carriers.get(instance) ?? carriers.get(top);
	// A weak table loses a Player or character of which the game holds only a part.
	if (carrier && (top.IsA("Player") || top.FindFirstChildOfClass("Humanoid"))) return { top, owner: carrier };
	if (!isParentLocked(top)) return { top };
	return { top, owner: carrier?.goneAt === undefined ? thingOwner(top) : carrier };
}

export class Departed {
	public readonly now = os.clock();
	/** The UserIds, as numbers and as text, that can be nothing else. */
	public readonly ids = new Map<unknown, Owner>();

	public hasNewlyDestroyed = false;

	private readonly standings = new Map<Instance, Standing>();

	public constructor() {
		for (const [key, owner] of keyOwners) {
			if (!typeIs(key, "Instance") && isSureId(key as string) && this.isDue(owner)) this.ids.set(key, owner);
		}
	}

	/** Something that began after its owner had gone gets the whole grace period too. */
	public isDue(owner: Owner | undefined, since = -math.huge): owner is Owner {
		return owner?.goneAt !== undefined && math.max(owner.goneAt, since) + LEAK_GRACE_SECONDS <= this.now;
	}

	public standingOf(instance: Instance): Standing {
		const known = this.standings.get(instance);
		if (known) return known;
		// Game scripts may hold Instances that they are not allowed to read.
		const [isReadable, standing] = pcall(findStanding, instance);
		if (!isReadable || standing === IN_GAME) return IN_GAME;
		this.standings.set(instance, standing);
		this.hasNewlyDestroyed ||=
			standing.owner !== undefined && isThing(standing.owner) && !this.isDue(standing.owner);
		return standing;
	}

	/** The departed owner that a value is, or stands for. */
	public ownerOf(value: unknown): Owner | undefined {
		const owner = typeIs(value, "Instance") ? this.standingOf(value).owner : this.ids.get(value);
		return this.isDue(owner) ? owner : undefined;
	}
}
