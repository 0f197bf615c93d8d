import { traceSource } from "../../../analysis/trace/traceSource";
import type { Proof, Setback } from "../../../ui/findLeaks/LeakRun";
import type { RuntimeLocator } from "../../install/RuntimeLocator";
import { safeText } from "../../support/safeText";
import { AnyScript, Listed, listScripts, startsAtBoot } from "../listScripts";
import { Mark } from "../Mark";
import { findHeld, findStarters, release } from "../release";
import { changeRefused, NAME_TAKEN, notRewritten, overwritten, packagesUnseen } from "../setbacks";
import { SERVER_UNTRACED, startedEarly } from "../setbacks";
import { attempt, createPause, waitUntil } from "../waiting";
import { addRuntime } from "./addRuntime";
import { replaceModules } from "./replaceModules";
import { isServerTraced, placeWitnesses } from "./witnesses";

/** Rojo sets this on Workspace when it will sync into a test server, which it does as the server starts. */
const ROJO_ATTRIBUTE = "__Rojo_ConnectionUrl";
const ROJO_SECONDS = 5;
/** Assigning a longer `Source` throws. */
const LONGEST_ASSIGNED = 199_000;
const UPDATE_SECONDS = 10;
/** Longer than the starter waits for a plugin that has gone quiet. */
const STARTER_SECONDS = 50;
const TOO_EARLY = "scripts in ReplicatedFirst start before the runtime arrives";

export interface TracingTools {
	readonly runtimeTemplate: Instance;
	readonly starterTemplate: Script;
	readonly locator: RuntimeLocator;
}

export interface TracingReport {
	readonly proof: Proof;
	readonly wasSyncedOver: boolean;
	readonly tracedScripts: number;
	readonly gaps: Array<Setback>;
	readonly unseenScripts: Array<string>;
}

function nameOf(instance: Instance): string {
	return safeText(instance.GetFullName());
}

/** Rewrites the test server's scripts, which are a copy that Studio throws away, and then lets the held ones start. */
export class Tracing {
	/** Whether there is a runtime, and a witness for clients to run. */
	hasBegun = false;

	private readonly starters = findStarters();
	private readonly pause = createPause(() => this.pulse());
	private listed: ReadonlyArray<Listed> = [];
	private readonly written = new Map<AnyScript, string>();
	private readonly packages = new Set<Instance>();
	private readonly skipped = new Map<string, Array<string>>();
	private readonly early = new Array<string>();
	private readonly unseen = new Array<string>();
	private failure?: Setback;

	constructor(private readonly tools: TracingTools) {}

	/** Yields, and never throws. `onProgress` gets the scripts done and their total. */
	traceAll(onProgress: (done: number, total: number) => void): void {
		this.pulse();
		if (game.GetService("Workspace").GetAttribute(ROJO_ATTRIBUTE) !== undefined) task.wait(ROJO_SECONDS);
		const [ran, thrown] = pcall(() => this.rewritePlace(onProgress));
		if (!ran) this.failure = changeRefused(thrown);
	}

	giveUp(reason: Setback): void {
		this.failure = reason;
	}

	/** Starts the held Scripts in one frame and in the tree's order, as a server does. Does not yield. */
	release(): boolean {
		const held = this.listed.map(({ container }) => container).filter((container) => container.HasTag(Mark.Held));
		return release(held, this.starters);
	}

	/** Yields. What Studio does not let a plugin do, the starter does once the pulse stops. */
	releaseAndWait(): void {
		if (!this.release()) waitUntil(() => findHeld().isEmpty(), STARTER_SECONDS);
	}

	/** Yields. Ask last, since something may sync over the scripts at any time. */
	report(): TracingReport {
		const replaced = new Array<string>();
		for (const [container, source] of this.written) {
			if (container.Source !== source) replaced.push(nameOf(container));
			this.pause();
		}
		const gaps = new Array<Setback>();
		if (this.failure) gaps.push(this.failure);
		if (!replaced.isEmpty()) gaps.push(overwritten(replaced.sort()));
		if (!this.early.isEmpty()) gaps.push(startedEarly(this.early));
		if (!this.packages.isEmpty()) gaps.push(packagesUnseen([...this.packages].map(nameOf).sort()));
		const skips = [...this.skipped].sort(([a], [b]) => a < b);
		for (const [reason, names] of skips) gaps.push(notRewritten(reason, names));

		const isWhole = replaced.isEmpty() && this.early.isEmpty();
		return {
			proof: this.failure ? "untraced" : isWhole ? "traced" : "partly",
			wasSyncedOver: !replaced.isEmpty(),
			tracedScripts: this.written.size() - replaced.size(),
			gaps,
			unseenScripts: [...this.unseen, ...replaced],
		};
	}

	/** Whether it is already known that the server's leaks will not all be found by line. */
	isInDoubt(): boolean {
		const willBeSynced = game.GetService("Workspace").GetAttribute(ROJO_ATTRIBUTE) !== undefined;
		return this.failure !== undefined || !this.early.isEmpty() || willBeSynced;
	}

	private pulse(): void {
		for (const starter of this.starters) pcall(() => starter.SetAttribute(Mark.Pulse, os.clock()));
	}

	private rewritePlace(onProgress: (done: number, total: number) => void): void {
		const { runtimeTemplate, starterTemplate, locator } = this.tools;
		this.listed = listScripts(this.pause);
		const runtime = addRuntime(runtimeTemplate, locator);
		if (!runtime) return this.giveUp(NAME_TAKEN);
		const starter = this.starters.find((known) => known.FindFirstChild("moduleWitness") !== undefined);
		const witness = placeWitnesses(starter ?? starterTemplate.Clone(), runtime);
		this.hasBegun = true;

		const runtimes = locator.findAll();
		const isTheGames = ({ container }: Listed): boolean =>
			container.IsDescendantOf(game) &&
			!runtimes.some((root) => container === root || container.IsDescendantOf(root));
		const ofGame = this.listed.filter((listed) => {
			this.pause();
			return isTheGames(listed);
		});
		ofGame.forEach((listed, index) => {
			onProgress(index, ofGame.size());
			this.rewrite(listed);
			this.pause();
		});
		task.wait();
		if (isServerTraced()) return;
		this.pulse();
		this.cloneModules(witness);
		if (!isServerTraced()) this.giveUp(SERVER_UNTRACED);
	}

	private rewrite({ container, packageRoot }: Listed): void {
		if (packageRoot || startsAtBoot(container)) {
			if (packageRoot) this.packages.add(packageRoot);
			else this.early.push(nameOf(container));
			this.unseen.push(nameOf(container));
			return;
		}
		const original = container.Source;
		const [ran, traced] = pcall(() => traceSource(original, this.pause));
		if (!ran) return this.skip(container, `the rewrite hit an error (${traced})`);
		const { source, skipped } = traced;
		if (skipped !== undefined) return this.skip(container, skipped);
		if (source === original) return;
		if (container.IsDescendantOf(game.GetService("ReplicatedFirst"))) return this.skip(container, TOO_EARLY);

		if (source.size() <= LONGEST_ASSIGNED) container.Source = source;
		else {
			const editor = game.GetService("ScriptEditorService");
			attempt(() => editor.UpdateSourceAsync(container, () => source), UPDATE_SECONDS);
			this.pulse();
			if (container.Source !== source) return this.skip(container, "Studio would not take so long a source");
		}
		this.written.set(container, source);
	}

	private skip(container: AnyScript, reason: string): void {
		const names = this.skipped.get(reason) ?? [];
		this.skipped.set(reason, names);
		names.push(nameOf(container));
		this.unseen.push(nameOf(container));
	}

	private cloneModules(witness: ModuleScript): void {
		const modules = this.listed
			.map(({ container }) => container)
			.filter(
				(container): container is ModuleScript => this.written.has(container) && container.IsA("ModuleScript"),
			);
		for (const [module, copy] of replaceModules([witness, ...modules], this.pause)) {
			if (this.written.delete(module as ModuleScript)) this.written.set(copy, copy.Source);
		}
	}
}
