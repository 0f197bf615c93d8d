import { firePacked } from "../signal/fire";
import { stateOf } from "../signal/SignalState";
import { runDetached } from "../threads/runtimeThreads";
import { SharedByName } from "../threads/SharedByName";
import { WaitList } from "../threads/WaitList";
import { captureFailure, countFailure, describeValue, type Failure, raise, reportFailure } from "../util/errors";
import { addMethods, callWith, type Packed, unpackAll, variadic } from "../util/varargs";
import { checkUsable, EventEnd } from "./EventEnd";
import { Inbox, inboxInspectable } from "./Inbox";
import type { EventOptions } from "./NamedEvent";
import { DEFAULT_TIMEOUT } from "./networkRules";

interface Outcome {
	readonly results?: Packed;
	readonly problem?: unknown;
}

const INSPECTABLE = inboxInspectable("Named event");
const events = new SharedByName<SameSideEventObject>();

/** The workings of a SameSideEvent, whose interface documents the methods. */
class SameSideEventObject extends EventEnd {
	public timeout = DEFAULT_TIMEOUT;

	public constructor(name: string) {
		super(new Inbox(name, INSPECTABLE));
	}

	protected close(): void {
		events.forget(this);
		this.inbox.Destroy();
	}
}

/** The handler gets a thread of its own, so that the caller can give up on it. Gives nil after `timeout` seconds. */
function runHandler(call: string, inbox: Inbox, handler: Callback, args: Packed, timeout: number): Outcome | undefined {
	const caller = new WaitList<Outcome>();
	let outcome: Outcome | undefined;
	let isAwaited = true;
	stateOf(inbox).fires += 1;
	runDetached(() => {
		let problem: unknown;
		const keepProblem = (thrown: unknown): Failure => captureFailure((problem = thrown));
		const [succeeded, result] = xpcall(callWith, keepProblem, handler, args);
		if (!succeeded) countFailure(stateOf(inbox), result as Failure);
		if (!succeeded && !isAwaited) reportFailure(result as Failure);
		outcome = succeeded ? { results: result as Packed } : { problem };
		caller.wakeAll(outcome);
	});
	const heard = outcome ?? caller.wait(call, timeout);
	isAwaited = false;
	return heard;
}

function invoke(event: SameSideEventObject, args: Packed): LuaTuple<Array<unknown>> {
	const call = "NamedEvent:Invoke";
	checkUsable(call, event);
	const { inbox, timeout } = event;
	const deadline = os.clock() + timeout;
	inbox.traffic.sent += 1;
	const handler = inbox.awaitHandler(call, timeout);
	if (!handler) checkUsable(call, event);
	const outcome = handler && runHandler(call, inbox, handler, args, math.max(deadline - os.clock(), 0));
	if (outcome?.results) return unpackAll(outcome.results);
	if (outcome) error(outcome.problem, 0);
	inbox.traffic.timedOut += 1;
	const cause = handler ? "its handler has not returned" : "no script has called Handle";
	raise(`${call}: ${describeValue(inbox.name)} got no answer in ${timeout} s; ${cause}`);
}

function fire(event: SameSideEventObject, args: Packed): void {
	checkUsable("NamedEvent:Fire", event);
	event.inbox.traffic.sent += 1;
	firePacked(event.inbox, args);
}

addMethods(SameSideEventObject, { Fire: variadic(1, fire), Invoke: variadic(1, invoke) });

export function openSameSideEvent(call: string, name: string, options: EventOptions): EventEnd {
	const event = events.get(call, name, () => new SameSideEventObject(name));
	event.timeout = options.timeout ?? event.timeout;
	return event;
}
