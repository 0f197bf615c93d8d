import {
	BOOLEAN,
	check,
	checkOptions,
	FUNCTION,
	INSTANCE,
	NAME,
	type OptionRules,
	type Rule,
	wholeNumber,
} from "../util/check";
import { raise } from "../util/errors";

interface CommonOptions<T> {
	/** Shown in the widget. Defaults to the script and line that made the pool. */
	readonly name?: string;
	/** How many objects to make at once. Default 0. */
	readonly size?: number;
	/** Prepares an object each time it is lent, the first time included. */
	readonly reset?: (item: T) => void;
	/** Tidies an object each time it comes back. */
	readonly onReturn?: (item: T) => void;
	/** Disposes of an object that leaves the pool. An Instance is destroyed afterwards in any case. */
	readonly destroy?: (item: T) => void;
	/** Makes Get give nil when nothing is idle, where it would make another object. Default false. */
	readonly fixed?: boolean;
	/** Makes the pool fixed, with Get giving this function's result in place of nil. Returning that destroys it. */
	readonly fallback?: () => T;
}

export interface PoolOptions<T> extends CommonOptions<T> {
	/** Makes one object: any value but nil or NaN, and a different one each time. */
	readonly create: () => T;
}

export interface InstancePoolOptions<T, Template = T> extends CommonOptions<T> {
	/** An Instance to copy as it is now, or a class name. */
	readonly template: Template;
	/** The parent of idle objects. Defaults to Workspace for parked parts, and otherwise to nil. */
	readonly storage?: Instance;
	/** Anchors idle parts or Models and moves them far away, which is cheaper than reparenting them. Default false. */
	readonly park?: boolean;
	/** For parked parts: GetAt and Return move them all at once, by `BulkMoveTo`, at the next `task.defer` point. Default false. */
	readonly batchMoves?: boolean;
}

export type AnyPoolOptions = Partial<PoolOptions<defined> & InstancePoolOptions<defined, Instance | string>>;

/** Making more objects than this in one call would only freeze the game. */
export const OBJECT_COUNT = wholeNumber(0, 1_000_000);

const TEMPLATE: Rule = {
	expected: "an Instance or a class name",
	accepts: (value) => INSTANCE.accepts(value) || NAME.accepts(value),
};

const RULES: OptionRules<AnyPoolOptions> = {
	name: NAME,
	size: OBJECT_COUNT,
	create: FUNCTION,
	reset: FUNCTION,
	onReturn: FUNCTION,
	destroy: FUNCTION,
	fixed: BOOLEAN,
	fallback: FUNCTION,
	template: TEMPLATE,
	storage: INSTANCE,
	park: BOOLEAN,
	batchMoves: BOOLEAN,
};

export function checkPoolOptions(call: string, given: AnyPoolOptions | undefined): AnyPoolOptions {
	const options = checkOptions(call, given, RULES);
	if (options.template === undefined) {
		check(call, "create (or else template)", options.create, FUNCTION);
		if (options.storage || options.park) raise(`${call}: storage and park need a template in place of create`);
	} else if (options.create) {
		raise(`${call}: give create or template, not both`);
	}
	if (options.batchMoves && !options.park) raise(`${call}: batchMoves needs park`);
	if (options.fallback && options.fixed === false) raise(`${call}: only a fixed pool can have a fallback`);
	return options;
}
