import { refuse } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { isDestroyed, trySetParent } from "./isDestroyed";

/** Above the world: parts far below it are destroyed by the engine. */
const PARKING_HEIGHT = 1e8;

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

function parkAt(part: BasePart, spot: CFrame): void {
	part.Anchored = true;
	part.CFrame = spot;
}

/** Makes the Instances of a pool that has a template, and puts them away while they are idle. */
export class InstanceSource {
	/** A private copy, so that changing or destroying the template does not affect the pool. */
	private readonly original: Instance;
	private readonly storage: Instance | undefined;
	private readonly parkingSpot: CFrame | undefined;

	public constructor(call: string, template: Instance | string, storage: Instance | undefined, park: boolean) {
		this.original = makeOriginal(call, template);
		this.storage = storage ?? (park ? game.GetService("Workspace") : undefined);
		if (!park) return;
		if (!this.original.IsA("BasePart")) {
			this.original.Destroy();
			raise(`${call}: park works only for parts, and the template is ${describeValue(template)}`);
		}
		this.parkingSpot = new CFrame(0, PARKING_HEIGHT, 0);
		parkAt(this.original, this.parkingSpot);
	}

	public create(): Instance {
		const instance = this.original.Clone();
		instance.Parent = this.storage;
		return instance;
	}

	/** Gives false if the Instance has been destroyed, or cannot be moved for now. */
	public store(instance: Instance): boolean {
		const { storage, parkingSpot } = this;
		if (parkingSpot && !pcall(parkAt, instance as BasePart, parkingSpot)[0]) return false;
		if (instance.Parent !== storage) return trySetParent(instance, storage);
		return storage !== undefined || !isDestroyed(instance);
	}

	public destroy(): void {
		this.original.Destroy();
	}
}
