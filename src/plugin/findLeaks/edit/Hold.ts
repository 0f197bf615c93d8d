import { Lifetime } from "../../support/Lifetime";
import { startsAtBoot } from "../listScripts";
import { Mark, STARTER_FORMAT } from "../Mark";
import { release } from "../release";

export function currentUser(): number {
	return game.GetService("StudioService").GetUserId();
}

/**
 * The only change that a run makes in Edit: a starter, and then `Enabled` and a tag on the Scripts that start at boot.
 * No method yields, and after every single write the place is a game that works.
 */
export class Hold {
	private readonly starter: Script;
	private readonly held = new Array<Script>();
	private readonly watching = new Lifetime();
	private isRestored = false;

	/** Inserts the starter, or throws and changes nothing. */
	constructor(template: Script, runId: string) {
		const starter = (this.starter = template.Clone());
		starter.Name = Mark.Starter;
		starter.AddTag(Mark.Starter);
		starter.SetAttribute(Mark.Format, STARTER_FORMAT);
		starter.SetAttribute(Mark.Run, runId);
		starter.SetAttribute(Mark.Owner, currentUser());
		starter.Parent = game.GetService("ServerScriptService");
		// Held scripts must never be without it, whoever deletes, moves, disables or edits it.
		this.watching.hold((starter as unknown as ChangedSignal).Changed.Connect(() => this.checkStarter(template)));
		this.watching.hold(starter.AncestryChanged.Connect(() => this.checkStarter(template)));
	}

	/** May throw part of the way through, and `restore` then undoes that part. */
	holdBack(containers: ReadonlyArray<Instance>): void {
		for (const container of containers) {
			// The list was made over several frames.
			if (this.isRestored || !startsAtBoot(container) || !container.IsDescendantOf(game)) continue;
			container.AddTag(Mark.Held);
			this.held.push(container);
			container.Enabled = false;
			this.watching.hold(container.GetPropertyChangedSignal("Disabled").Connect(() => this.handOver(container)));
		}
	}

	restore(): void {
		if (this.isRestored) return;
		this.isRestored = true;
		this.watching.finish();
		release(this.held, [this.starter]);
	}

	/** Takes the starter out before anything is held. */
	withdraw(): void {
		this.watching.finish();
		pcall(() => (this.starter.Parent = undefined));
	}

	private checkStarter(template: Script): void {
		const { starter } = this;
		const works = starter.Archivable && startsAtBoot(starter) && starter.Source === template.Source;
		if (!works) this.restore();
	}

	/** Somebody else has switched the script, so how it stands from now on is their choice. */
	private handOver(container: Script): void {
		const index = this.held.indexOf(container);
		if (index < 0) return;
		this.held.remove(index);
		pcall(() => container.RemoveTag(Mark.Held));
	}
}
