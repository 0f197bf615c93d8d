//!optimize 2
import { Moment } from "../knowledge/events";
import { MEMORY_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { isSmall, Miss, missOf } from "../ownership/entries";
import { firstOf, isForChosenFew, isUpdate, roleOfEntry } from "../ownership/insertions";
import { isOnly, momentsOf } from "../ownership/moments";
import { yieldBefore } from "../ownership/presence";
import { isOfCharacter, Role, roleFromEntry, roleOf } from "../ownership/roles";
import { insertionsOf, isShortLived, isUnlimitedCache, Life, lifeOf, useOf, weaknessOf } from "../ownership/tables";
import { argumentFor } from "../project/Entry";
import { originsOf } from "../project/origins";
import { entriesOf, reachOf, sourcesOf } from "../project/reach";
import type { Store } from "../project/stores";
import { remembered, scriptOf, tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { functionTaking, isSamePlace, lastNameOf } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { placeOf, quote, type Report, type Rule } from "./rule";

const MISSES: Record<Miss, string> = {
	[Miss.OtherKey]: "is cleared by another kind of key (@), so the entry stays. Use the same key for both.",
	[Miss.OtherSpelling]:
		"is cleared by a key that is spelt differently (@), so the entry stays. Use the same key for both.",
	[Miss.KeyOfList]:
		"it is a list item, which setting a key to nil (@) does not remove. Use table.find and table.remove.",
	[Miss.PositionInDictionary]: "it is under a key, which table.remove (@) does not remove. Set the key to nil.",
	[Miss.OnlyOnLeave]: "loses one only when a player leaves (@). Remove it in #.",
	[Miss.OnlyOnArrival]:
		"loses one only when a player joins or spawns (@), so it stays once they leave. Remove it in #.",
	[Miss.OnlyOnDeath]: "loses one only on death (@), so it stays when a player leaves alive. Remove it in # too.",
	[Miss.OnlyOnAction]: "loses one only when a player acts (@), so it stays if they leave first. Remove it in # too.",
	[Miss.OnlyOnClose]: "loses them only when the server closes (@). Remove it in #.",
	[Miss.Uncalled]: "nothing calls the function that removes it (@). Call that in #.",
};

/** A helper that is given both the table and the key fills this table only with the keys that come with it. */
function isPassedTogether(view: View, { container, key }: Store, made: Expression): boolean {
	const [[holder], [given]] = [originsOf(view, container!), key === undefined ? NONE : originsOf(view, key)];
	const helper = holder?.kind === Kind.Name ? functionTaking(holder.variable) : undefined;
	if (
		helper === undefined ||
		holder.kind !== Kind.Name ||
		given?.kind !== Kind.Name ||
		given.variable.declaration !== helper
	)
		return true;
	return firstFew(entriesOf(view, helper), 24).some((entry) => {
		const argument = argumentFor(entry, holder.variable);
		return (
			argument !== undefined &&
			sourcesOf(view, argument).includes(made) &&
			roleFromEntry(view, entry, given.variable) >= Role.Player
		);
	});
}

function isGrowth(view: View, store: Store, made: Expression): boolean {
	const role = roleOfEntry(view, store);
	if (role < Role.Player || isUpdate(view, store)) return false;
	if (!isPassedTogether(view, store, made)) return false;
	const moments = momentsOf(view, store.site);
	if (isOnly(moments, Moment.Setup | Moment.Shutdown)) return false;
	// Another script may set a shared Cache's limits, but hardly when this one fills it as players arrive.
	if (made.kind === Kind.Call && lastNameOf(made) === "shared" && (moments & Moment.Join) === 0) return false;
	const isInstance = role < Role.UserId;
	if (isInstance && weaknessOf(view, made).find(store.key === undefined ? "v" : "k")[0] !== undefined) return false;
	return isInstance || !(hasAnyWord(lastNameOf(store.container!) ?? "", MEMORY_WORDS) || isForChosenFew(view, store));
}

interface Verdict extends Report {
	readonly store: Store;
	/** The yield, where that is the fault. One check after it mends every table. */
	readonly pause?: Call;
}

function explain(view: View, store: Store, rest: string, related?: Report["related"]): Verdict {
	const role = roleOfEntry(view, store);
	const event = isOfCharacter(role) ? "CharacterRemoving" : "PlayerRemoving";
	const message = `${quote(view, store.container!)} gains an entry for each ${isOfCharacter(role) ? "character" : "player"}${rest.gsub("#", event)[0]}`;
	const isFewBytes = role >= Role.UserId && isSmall(view, store.value);
	return { store, range: store.target ?? store.site, message, related, severity: isFewBytes ? "hint" : undefined };
}

const verdictOn = remembered<Expression, Verdict | false>(false, (view, made) => {
	if ((made.kind !== Kind.Table && !isUnlimitedCache(view, made)) || isShortLived(view, scriptOf(view, made)))
		return false;
	const life = lifeOf(view, made);
	if (life === Life.Unknown) return false;
	const { insertions, removals, escapes } = useOf(view, made);
	let growths = escapes ? NONE : firstFew(insertions, 24).filter((store) => isGrowth(view, store, made));
	if (life === Life.OfPlayer) {
		// One player's entry goes with them, but until then it holds every other player in it.
		const outer = reachOf(view, made).stores.find(({ key }) => key !== undefined)?.key;
		growths = growths.filter(
			({ key }) =>
				key !== undefined &&
				roleOf(view, key) === Role.Player &&
				outer !== undefined &&
				!isSamePlace(key, outer),
		);
	}
	const store = firstOf(view, growths);
	if (store === undefined) return false;
	if (removals.isEmpty()) {
		let fix = store.key === undefined ? "Remove the item" : "Set the key to nil";
		if (made.kind === Kind.Call) fix = "Give the Cache a ttl or removeOnLeave, or Delete the key";
		const span =
			life === Life.OfPlayer
				? "the player who has that table stays"
				: life === Life.OfObject
					? "its object lives"
					: "the script runs";
		const [related, place] = placeOf(view, made, "the table");
		const home = related.script === view.own.id ? "" : ` (the table is at ${place})`;
		const verdict = explain(
			view,
			store,
			` and never loses it${home}, so it grows for as long as ${span}. ${fix} in #.`,
			related,
		);
		return life === Life.OfObject ? { ...verdict, severity: "hint" } : verdict;
	}
	if (life === Life.OfObject) return false;
	const role = roleOfEntry(view, store);
	const working = removals.filter((removal) =>
		growths.some((growth) => missOf(view, growth, roleOfEntry(view, growth), removal) === undefined),
	);
	if (working.isEmpty()) {
		const [related, place] = placeOf(view, removals[0].site, "the removal that misses it");
		const [before, after] = MISSES[missOf(view, store, role, removals[0])!].split("@");
		return explain(view, store, `, but ${before}${place}${after}`, related);
	}
	if (
		!working.every(
			({ site, key }) => key !== undefined && isOnly(momentsOf(view, site), Moment.Leave | Moment.Shutdown),
		)
	)
		return false;
	for (const growth of isOfCharacter(role) ? NONE : growths) {
		const moments = momentsOf(view, growth.site);
		const pause = (moments & (Moment.Join | Moment.Action)) !== 0 ? yieldBefore(view, growth.site) : undefined;
		if (pause === undefined) continue;
		const [related, place] = placeOf(view, pause, "the yield");
		const rest = ` after a yield (${place}). One who leaves during it has been removed already, so the entry stays. Check that the player is still there first.`;
		const verdict = { ...explain(view, growth, rest, related), pause };
		// Many leave while their data loads. Few do in the middle of a request, and a flag for those few is little.
		return (moments & Moment.Join) !== 0 && !isSmall(view, growth.value)
			? verdict
			: { ...verdict, severity: "hint" };
	}
	return false;
});

export const playerTable: Rule = {
	id: "player-table",
	title: "Player table",
	summary: "A long-lived table that gains an entry per player or character and does not lose it when they go.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		const afterYields = new Map<Call, Verdict>();
		for (const store of insertionsOf(view, view)) {
			tick(view);
			if (roleOfEntry(view, store) < Role.Player) continue;
			for (const made of firstFew(sourcesOf(view, store.container!))) {
				const verdict = verdictOn(view, made);
				if (verdict === false || verdict.store.site !== store.site || verdict.store.target !== store.target)
					continue;
				const rival = verdict.pause && afterYields.get(verdict.pause);
				if (verdict.pause === undefined) report(verdict);
				else if (rival === undefined || (rival.severity === "hint" && verdict.severity !== "hint"))
					afterYields.set(verdict.pause, verdict);
			}
		}
		for (const [, verdict] of afterYields) report(verdict);
	},
};
