import { refuse } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { type BatchedMoves, createBatchedMoves } from "./BatchedMoves";
import { isDestroyed } from "./isDestroyed";
import type { AnyPoolOptions } from "./poolOptions";

/** Above the world: parts far below it are destroyed by the engine. */
const PARKING_HEIGHT = 1e8;
/** Positions get coarser with distance. At a part's height they are 8 studs apart, which would scramble a model; here, 1/128. */
const MODEL_PARKING_HEIGHT = 120_000;

function copyOf(template: Instance): Instance | undefined {
	const wasArchivable = template.Archivable;
	if (!wasArchivable) template.Archivable = true;
	const copy = template.Clone();
	if (!wasArchivable) template.Archivable = false;
	return copy;
}

function makeOriginal(call: string, template: Instance | string): Instance {
	const [succeeded, original] = pcall(() =>
		typeIs(template, "string") ? new Instance(template as keyof CreatableInstances) : copyOf(template),
	);
	if (succeeded && original) return original;
	refuse(call, "template", "an Instance that can be cloned or the name of a class that can be created", template);
}

function anchorAll(model: Model): void {
	for (const descendant of model.GetDescendants()) {
		if (descendant.IsA("BasePart")) descendant.Anchored = true;
	}
}

/** Makes the Instances of a pool that has a template, and puts them away while they are idle. */
export class InstanceSource {
	/** Set for a pool with `batchMoves`. */
	public readonly moves: BatchedMoves | undefined;
	/** Gives false if the Instance has been destroyed, and throws if it cannot be changed. It is a closure for speed. */
	public readonly putAway: (instance: Instance) => boolean;
	/** A private copy, so that changing or destroying the template does not affect the pool. */
	private readonly original: Instance;
	private readonly parksModels: boolean;
	private storage: Instance | undefined;
	/** Where idle Instances go if the storage is destroyed. */
	private readonly refuge: Instance | undefined;

	public constructor(
		call: string,
		template: Instance | string,
		{ storage, park = false, batchMoves }: AnyPoolOptions,
	) {
		const workspace = game.GetService("Workspace");
		const original = makeOriginal(call, template);
		const parksParts = park && original.IsA("BasePart");
		this.parksModels = park && !parksParts && original.IsA("Model");
		if ((park && !parksParts && !this.parksModels) || (batchMoves && !parksParts)) {
			original.Destroy();
			const rule = batchMoves ? "batchMoves works only for parked parts" : "park works only for parts and Models";
			raise(`${call}: ${rule}, and the template is ${describeValue(template)}`);
		}
		this.original = original;
		this.storage = storage ?? (park ? workspace : undefined);
		this.refuge = park || storage?.IsDescendantOf(workspace) ? workspace : undefined;
		const moves = batchMoves ? createBatchedMoves() : undefined;
		this.moves = moves;

		const spot = new CFrame(0, parksParts ? PARKING_HEIGHT : MODEL_PARKING_HEIGHT, 0);
		if (parksParts) {
			(original as BasePart).Anchored = true;
			(original as BasePart).CFrame = spot;
		}
		this.putAway = (instance) => {
			if (parksParts) {
				(instance as BasePart).Anchored = true;
				if (moves) moves.add(instance as BasePart, spot);
				else (instance as BasePart).CFrame = spot;
			} else if (park) {
				anchorAll(instance as Model);
				(instance as Model).PivotTo(spot);
			}
			const parent = this.storage;
			if (instance.Parent === parent) return parent !== undefined || !isDestroyed(instance);
			instance.Parent = this.soundStorage();
			return this.storage !== undefined || parent === undefined || !isDestroyed(instance);
		};
	}

	public create(): Instance {
		const instance = this.original.Clone();
		// Each is moved from where the template stood, as the engine then remembers its exact layout.
		if (this.parksModels) this.putAway(instance);
		else instance.Parent = this.soundStorage();
		return instance;
	}

	/** Gives false if the Instance has been destroyed, or cannot be moved for now. */
	public store(instance: Instance): boolean {
		const [succeeded, isSound] = pcall(this.putAway, instance);
		return succeeded && isSound;
	}

	public destroy(): void {
		this.original.Destroy();
	}

	/** The engine lets a destroyed Instance take children, which then are nowhere in the game. */
	private soundStorage(): Instance | undefined {
		const { storage, refuge } = this;
		if (!storage || !isDestroyed(storage)) return storage;
		warn(
			`Pool: its storage, ${describeValue(storage)}, was destroyed; idle objects now go to ${refuge ? "Workspace" : "nil"}`,
		);
		return (this.storage = refuge);
	}
}
