//!optimize 2
// Many Instances are made to stay, such as what a player builds. So it takes a sign that this one has had its day.
import { Does } from "../knowledge/calls";
import { HIDING_VALUES } from "../knowledge/instances";
import { anchorsOf } from "../ownership/anchors";
import { Owner } from "../ownership/Cause";
import { causeOf } from "../ownership/causes";
import { Flaw, type Leak, leakOf } from "../ownership/leaks";
import { isLazy } from "../ownership/places";
import { instanceHolder } from "../ownership/resources";
import { arrivalTakenBy } from "../ownership/roles";
import { sceneOf } from "../ownership/scene";
import { firstYieldIn } from "../ownership/yields";
import { effectOf, nameOf, Run } from "../project/calls";
import { Match, matchOf } from "../project/origins";
import { entriesOf, reachOf } from "../project/reach";
import { isWholeProject, tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import {
	assignedTo,
	encloses,
	functionAround,
	isAssigned,
	isInLoop,
	lastNameOf,
	objectOf,
	resolve,
	stringOf,
} from "../syntax/nodes";
import { type Call, type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { describeCause, describeFunction, ENDINGS, placeOf, quote, type Rule, severityOf } from "./rule";

interface Sign {
	readonly site: Node;
	/** Completes "It ...". */
	readonly text: string;
}

function hides(property: string | undefined, value: Expression | undefined): boolean {
	const hiding = HIDING_VALUES[property ?? ""];
	const node = hiding === undefined || value === undefined ? undefined : resolve(value);
	return (
		node !== undefined &&
		(node.kind === Kind.Number ? node.text === hiding : node.kind === Kind.False && hiding === "false")
	);
}

/** Whether a setting is made by the caller of a factory, or by a helper, while the Instance is still being set up. */
function isDressing(view: View, made: Call, setting: Node): boolean {
	const owner = functionAround(setting)!;
	const calls = (from: FunctionNode, to: FunctionNode): boolean =>
		entriesOf(view, to).some(({ run, site }) => run === Run.Directly && functionAround(site) === from);
	const isNear = calls(owner, made.block.owner) || calls(made.block.owner, owner);
	return (
		isNear &&
		firstYieldIn(view, owner, { start: owner.start, finish: setting.start }) === undefined &&
		!isInLoop(setting)
	);
}

function signAt(view: View, made: Call, mention: Expression): Sign | undefined {
	const { parent } = mention;
	if (parent?.kind === Kind.Member && isAssigned(parent)) {
		const owner = functionAround(parent);
		const isLater =
			owner === made.block.owner
				? firstYieldIn(view, owner, { start: made.finish, finish: parent.start }) !== undefined
				: !isDressing(view, made, parent);
		if (isLater && hides(parent.name, assignedTo(parent))) return { site: parent, text: "is only hidden" };
		const isFade =
			parent.name.sub(-12) === "Transparency" &&
			owner === made.block.owner &&
			isInLoop(parent) &&
			!isInLoop(made);
		return isFade ? { site: parent, text: "is only faded" } : undefined;
	}
	if (parent?.kind !== Kind.Call) return undefined;
	if (parent.callee === mention) {
		const isEffect =
			(parent.method === "Play" || parent.method === "Emit") && parent.block.owner === made.block.owner;
		return isEffect ? { site: parent, text: "is only played" } : undefined;
	}
	const goal =
		parent.method === "Create" && parent.args[0] === mention && parent.args[2] !== undefined
			? resolve(parent.args[2])
			: undefined;
	return goal?.kind === Kind.Table && goal.fields.some(({ name, value }) => hides(name, value))
		? { site: parent, text: "is only faded" }
		: undefined;
}

/** A quick look at the variable that a new Instance is put in, which spares most of them the search for an owner. */
function mayHaveSign(view: View, made: Call): boolean {
	const holder = made.parent?.kind === Kind.Wrapped ? made.parent.parent : made.parent;
	if (holder?.kind !== Kind.Local) return holder?.kind === Kind.Assign || holder?.kind === Kind.Table;
	let isLikely = false;
	let isParented = made.args.size() > 1;
	for (const mention of firstFew(holder.variables[0].mentions, 60)) {
		const { parent } = mention;
		if (parent?.kind === Kind.Call && parent.callee === mention && parent.method === "Destroy") return false;
		if (parent?.kind === Kind.Member && parent.name === "Parent" && isAssigned(parent)) {
			const home = resolve(assignedTo(parent) ?? parent);
			// A factory that is told the parent makes all sorts of things.
			if (
				home.kind === Kind.Name &&
				home.variable.declaration === made.block.owner &&
				!made.block.owner.returns.isEmpty()
			)
				return false;
			isParented = true;
			if (
				home.kind === Kind.Call &&
				home.block.owner === made.block.owner &&
				effectOf(view, home) === Does.MakeInstance
			)
				return false;
		}
		// One that is stored may be replaced, or left out of a cleanup.
		const isStored = parent?.kind === Kind.Assign && lastNameOf(parent.targets[0]) !== "Parent";
		const isPassed = parent?.kind === Kind.Return || (parent?.kind === Kind.Call && parent.callee !== mention);
		isLikely ||= isStored || isPassed || signAt(view, made, mention) !== undefined;
	}
	return isParented && (isLikely || arrivalTakenBy(view, made.block.owner) !== undefined);
}

function isInWorkspace(parent: Expression): boolean {
	let node: Expression | undefined = parent;
	for (let steps = 0; node !== undefined && steps < 8; steps++) {
		if (nameOf(node)?.lower() === "workspace") return true;
		node = objectOf(resolve(node));
	}
	return false;
}

function signOf(view: View, made: Call, parent: Expression, { flaw, cause, fate, other }: Leak): Sign | undefined {
	if (flaw === Flaw.Omitted)
		return fate.stores.isEmpty() && cause.isGuess === true
			? undefined
			: { site: other!, text: `is left out of ${describeFunction(other!, "the cleanup")}` };
	if (flaw !== Flaw.Never)
		return flaw === Flaw.Overwritten
			? { site: other!, text: "takes the place of the one before, while only the latest is destroyed" }
			: undefined;
	for (const { node, isSure } of reachOf(view, made).mentions) {
		const sign = isSure ? signAt(view, made, node) : undefined;
		if (sign !== undefined) return sign;
	}
	if (cause.isGuess === true) return undefined;
	const slot = fate.stores.find(({ target, container, key }) => {
		if (target === undefined || key !== undefined) return false;
		if (target.kind === Kind.Name)
			return (
				target.variable.declaration !== undefined &&
				!encloses(cause.region, target.variable.declaration) &&
				target.variable.declaration.parent === view.chunk.main.body
			);
		return (
			target.kind === Kind.Member && causeOf(view, target, anchorsOf(view, container!))?.region === cause.region
		);
	});
	if (slot !== undefined && !isLazy(view, slot))
		return { site: slot.site, text: "only takes the place of the one before" };
	return cause.owner <= Owner.Character && cause.event !== undefined && isInWorkspace(parent)
		? { site: cause.region, text: `stays when ${ENDINGS[cause.owner].owner} goes` }
		: undefined;
}

/** Whether the script finds the children of a parent, or this one by its name, and destroys them. */
function isSweptUp(view: View, made: Call, parent: Expression): boolean {
	const { emptied } = sceneOf(view, made);
	if (
		firstFew(emptied, 40).some(
			(other) => matchOf(view, parent, other) !== Match.No || nameOf(other) === nameOf(parent),
		)
	)
		return true;
	// Whoever gives it a name may be going to look for it.
	return reachOf(view, made).mentions.some(({ node: { parent: member } }) => {
		if (member?.kind === Kind.Call) return member.method === "AddTag";
		if (member?.kind !== Kind.Member || member.name !== "Name" || !isAssigned(member)) return false;
		const name = stringOf(assignedTo(member));
		return name === undefined
			? isWholeProject(view)
			: view.chunk.members.has(name) || view.own.source.find(`("${name}")`, 1, true)[0] !== undefined;
	});
}

export const leakedInstance: Rule = {
	id: "leaked-instance",
	title: "Leaked Instance",
	summary: "An Instance made again and again that is faded, hidden or replaced, but never destroyed.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		const { members, main } = view.chunk;
		for (const name of ["new", "Clone", "clone"]) {
			for (const access of members.get(name) ?? NONE) {
				tick(view);
				const made = access.kind === Kind.Call ? access : access.parent;
				if (made?.kind !== Kind.Call || made.block === main.body || effectOf(view, made) !== Does.MakeInstance)
					continue;
				const parent = mayHaveSign(view, made) ? instanceHolder(view, made) : undefined;
				const leak = parent === undefined ? undefined : leakOf(view, made, anchorsOf(view, parent));
				const sign = leak === undefined ? undefined : signOf(view, made, parent!, leak);
				if (sign === undefined || isSweptUp(view, made, parent!)) continue;
				const [related, place] = placeOf(view, sign.site, `it ${sign.text}`);
				const message = `This Instance is made ${describeCause(leak!.cause)} and ${sign.text} (${place}), so they pile up in ${quote(view, parent!)}. Destroy it ${ENDINGS[leak!.cause.owner].release}.`;
				report({ range: made, message, related, severity: severityOf(leak!.cause) });
			}
		}
	},
};
