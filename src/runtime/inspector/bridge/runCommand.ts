// The widget's buttons. This is the only part of inspection that changes the game or runs its code.
import { type Command, MAX_CACHE_RESIZE, MAX_POOL_RESIZE, type Outcome } from "../../../protocol/requests";
import { counted, formatSite } from "../../../protocol/text";
import { wholeNumber } from "../../library/util/check";
import { findGroup } from "../leaks/groups";
import { forgetGroup, isLeaked, type Released, releaseGroup, releaseHolds } from "../leaks/release";
import { keyOfRow } from "./details/rowIds";
import { rowSourceOf } from "./details/rowSources";
import { hurryViewsOf } from "./details/views";
import { describeError } from "../inspection/preview";
import { findRegistration, objectOf, type Registration } from "../inspection/registry";
import { cleansLeakedHolds, refreshSummary } from "./summaries";

type ObjectCommand = Extract<Command, { objectId: number }>;
type LeakCommand = Extract<Command, { leakId: number }>;

/** How long to wait for a callback of the game's that yields. */
const PATIENCE_SECONDS = 3;

const LEAKED_THINGS = {
	"leaked-connection": { verb: "Disconnected", one: "leaked connection", many: "leaked connections" },
	"player-table": { verb: "Removed", one: "leaked entry", many: "leaked entries" },
	"endless-loop": { verb: "Cancelled", one: "leaked thread", many: "leaked threads" },
	"unreturned-object": { verb: "Took back", one: "leaked object", many: "leaked objects" },
	"leaked-instance": { verb: "Destroyed", one: "leaked Instance", many: "leaked Instances" },
	"growing-table": { verb: "Removed", one: "entry", many: "entries" },
};

function done(message: string): Outcome {
	return { type: "outcome", ok: true, message };
}

function failed(message: string): Outcome {
	return { type: "outcome", ok: false, message };
}

function releaseOutcome(sentence: string, { failure }: Released): Outcome {
	return failure === undefined ? done(`${sentence}.`) : failed(`${sentence}, but there was an error: ${failure}`);
}

function runLeakCommand(command: LeakCommand): Outcome {
	const group = findGroup(command.leakId);
	if (!group) return failed("That leak has already ended.");
	const line = formatSite(group.site);
	if (command.type === "clearLeak") {
		forgetGroup(group);
		return done(`Forgot the report for ${line}. Nothing was released.`);
	}
	const { verb, one, many } = LEAKED_THINGS[group.rule];
	const released = releaseGroup(group);
	return releaseOutcome(`${verb} ${counted(released.count, one, many)} from ${line}`, released);
}

function resize({ name, inspectable }: Registration, object: object, size: number): Outcome {
	if (!inspectable.resize) return failed(`${name} cannot be resized.`);
	const rule = wholeNumber(0, inspectable.stats(object).kind === "cache" ? MAX_CACHE_RESIZE : MAX_POOL_RESIZE);
	if (!rule.accepts(size)) return failed(`The size of ${name} must be ${rule.expected}, not ${size}.`);
	return done(`${inspectable.resize(object, size)} in ${name}.`);
}

function removeRow(registration: Registration, object: object, rowId: number): Outcome {
	const key = keyOfRow(registration, rowId);
	const did = key === undefined ? undefined : rowSourceOf(registration).remove(object, key);
	const { name } = registration;
	return did === undefined ? failed(`That row is no longer in ${name}.`) : done(`${did} from ${name}.`);
}

function act(command: ObjectCommand, registration: Registration, object: object): Outcome {
	if (command.type === "resize") return resize(registration, object, command.size);
	if (command.type === "removeRow") return removeRow(registration, object, command.rowId);
	const { name, inspectable, holds } = registration;
	const button = inspectable[command.type];
	if (button) return done(`${button(object)} from ${name}.`);
	if (command.type === "clear" || !cleansLeakedHolds(inspectable, inspectable.stats(object))) {
		return failed(`${name} cannot be ${command.type}ed.`);
	}
	const released = releaseHolds([...holds].filter(isLeaked));
	return releaseOutcome(`Disconnected ${counted(released.count, "leaked listener")} from ${name}`, released);
}

function runObjectCommand(command: ObjectCommand): Outcome {
	const registration = findRegistration(command.objectId);
	const object = registration && objectOf(registration);
	if (!registration || object === undefined) return failed("That object no longer exists.");
	const [succeeded, outcome] = pcall(act, command, registration, object);
	hurryViewsOf(registration);
	refreshSummary(registration, true);
	return succeeded ? outcome : failed(`${registration.name}: ${describeError(outcome)}`);
}

/** Yields while a callback of the game's does, but not for long. */
export function runCommand(command: Command): Outcome {
	let outcome: Outcome | undefined;
	task.spawn(() => {
		outcome = "leakId" in command ? runLeakCommand(command) : runObjectCommand(command);
	});
	const giveUpAt = os.clock() + PATIENCE_SECONDS;
	while (!outcome && os.clock() < giveUpAt) task.wait();
	return outcome ?? failed("Still working: one of the game's own callbacks has yielded and not yet returned.");
}
