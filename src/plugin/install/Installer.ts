import { sameValue } from "../../protocol/sameValue";
import { RELEASE } from "../../protocol/version";
import type { Installation } from "../../ui/WidgetState";
import type { Relay } from "../links/Relay";
import type { SessionTracker } from "../session/SessionTracker";
import type { Store } from "../store/Store";
import { Interval } from "../support/Interval";
import { safeText } from "../support/safeText";
import { installedStatus } from "./installedStatus";
import { NAME_TAKEN, refusal } from "./installProblems";
import { releaseOf, RUNTIME_NAME } from "./marks";
import { Change, planInstall, planRemoval, planUpdate } from "./planChange";
import { cancelStaleRecording, recordStep } from "./recording";
import type { RuntimeLocator } from "./RuntimeLocator";

/** Undo, Rojo and teammates change the place too, so it is looked at again and again while that matters. */
const REFRESH_SECONDS = 0.5;

type Intent = "install" | "remove";

/** A step that failed, or that waits for consent. */
interface Held extends Pick<Installation, "failure" | "wouldDiscard"> {
	readonly intent: Intent;
}

/** Installs, updates and removes the runtime, only ever on a click and only in Edit. */
export class Installer {
	private held?: Held;
	private readonly refreshing = new Interval(REFRESH_SECONDS);

	constructor(
		private readonly template: Instance,
		private readonly locator: RuntimeLocator,
		private readonly session: SessionTracker,
		private readonly relay: Relay,
		private readonly store: Store,
	) {
		if (relay.own.role === "edit") cancelStaleRecording();
	}

	/** `consented` is what the user has agreed to lose. If the losses have changed since, they are asked again. */
	attempt(intent: Intent, consented?: ReadonlyArray<string>): void {
		if (this.session.isPlaying()) {
			return this.store.notify(false, "Stop the playtest first: Stop discards changes made during it.");
		}
		const [ran, outcome] = pcall(() => this.carryOut(intent, consented));
		this.held = ran ? outcome : { intent, failure: refusal(outcome) };
		this.refresh();
	}

	retry(): void {
		if (this.held) this.attempt(this.held.intent, this.held.wouldDiscard);
	}

	cancel(): void {
		this.held = undefined;
		this.refresh();
	}

	step(widgetOpen: boolean): void {
		if ((widgetOpen || this.session.isPlaying()) && this.refreshing.take()) this.refresh();
	}

	refresh(): void {
		const isEdit = this.relay.own.role === "edit";
		// A client cannot see the server's containers, so Edit knows best.
		const installation = (isEdit ? undefined : this.relay.find("edit")?.shared.installation) ?? this.survey();
		if (isEdit) this.relay.share("installation", { ...installation, canChange: false });
		this.store.set(
			"installation",
			this.session.isPlaying() ? installation : { ...installation, ...this.waiting() },
		);
	}

	private waiting(): Partial<Installation> {
		return { failure: this.held?.failure, wouldDiscard: this.held?.wouldDiscard };
	}

	private survey(): Installation {
		const root = this.locator.find();
		const release = root && releaseOf(root);
		return {
			status: installedStatus(root),
			installedRelease: release === undefined ? undefined : safeText(release),
			pluginRelease: RELEASE,
			canChange: !this.session.isPlaying(),
		};
	}

	private carryOut(intent: Intent, consented: ReadonlyArray<string> | undefined): Held | undefined {
		const installed = this.locator.find();
		let change: Change;
		if (installed) {
			change =
				intent === "install" ? planUpdate(this.template, installed) : planRemoval(this.template, installed);
		} else if (intent === "remove") {
			this.store.notify(false, "The runtime is already gone.");
			return undefined;
		} else if (game.GetService("ReplicatedStorage").FindFirstChild(RUNTIME_NAME)) {
			return { intent, failure: NAME_TAKEN };
		} else {
			change = planInstall(this.template);
		}

		if (!change.losses.isEmpty() && !sameValue(change.losses, consented))
			return { intent, wouldDiscard: change.losses };
		const failure = recordStep(change.name, change.make);
		if (failure) return { intent, failure };
		this.store.notify(true, change.outcome);
		return undefined;
	}
}
