import { counted } from "../../../../protocol/text";
import type { Inspectable } from "../../../library/Inspectable";
import { callMethod, contentsOf, hasMethods, tableField } from "../members";
import type { Recognizer } from "../Recognizer";

/** A Luau global that the typings lack. */
declare const rawlen: (list: object) => number;

/** The first name is the original's, the second its roblox-ts port's. */
const FREE_OBJECTS = ["_FreeObjects", "_freeObjects"];

function lengthOf(pool: object, ...names: Array<string>): number {
	return rawlen(contentsOf(pool, ...names));
}

function resizeWith(
	idleField: string,
	apply: (pool: object, size: number, before: number) => void,
): Inspectable<object>["resize"] {
	return (pool: object, size: number): string => {
		const before = lengthOf(pool, idleField);
		apply(pool, size, before);
		return `Resized from ${before} to ${counted(lengthOf(pool, idleField), "idle object")}`;
	};
}

const PART_CACHE: Inspectable<object> = {
	typeName: "PartCache",
	stats: (pool) => ({ kind: "pool", idle: lengthOf(pool, "Open"), inUse: lengthOf(pool, "InUse") }),
	note: () => "A PartCache can grow but not shrink, and does not record who has its parts.",
	members: {
		forEach: (pool, visit) => {
			for (const [, part] of pairs(contentsOf(pool, "InUse"))) visit(part);
		},
		describe: (part) => part,
	},
	resize: resizeWith("Open", (pool, size, before) => {
		if (size < before) error(`a PartCache cannot shrink below its ${counted(before, "idle part")}`, 0);
		callMethod(pool, "Expand", size - before);
	}),
};

/** It has no Resize because its ExpandCache loses an object on every call. */
const OBJECT_CACHE: Inspectable<object> = {
	typeName: "ObjectCache",
	hasNoRows: true,
	stats: (pool) => {
		const idle = lengthOf(pool, ...FREE_OBJECTS);
		const holder = rawget(pool, "CacheHolder");
		const inUse = typeIs(holder, "Instance") ? math.max(holder.GetChildren().size() - idle, 0) : undefined;
		return { kind: "pool", idle, inUse };
	},
	note: () => "ObjectCache keeps no list of lent objects, so the number in use is estimated from its folder.",
};

const GOOD_POOL: Inspectable<object> = {
	typeName: "GoodPool",
	hasNoRows: true,
	stats: (pool) => ({ kind: "pool", idle: lengthOf(pool, "pool") }),
	note: () => "GoodPool does not record what it has lent.",
	clean: (pool) => {
		const idle = lengthOf(pool, "pool");
		callMethod(pool, "Clean");
		return `Destroyed ${counted(idle, "idle object")}`;
	},
	resize: resizeWith("pool", (pool, size) => callMethod(pool, "Resize", size)),
};

export const recognizePartCache: Recognizer = (object) =>
	tableField(object, "Open") && tableField(object, "InUse") && hasMethods(object, "GetPart") ? PART_CACHE : undefined;

export const recognizeObjectCache: Recognizer = (object) =>
	tableField(object, ...FREE_OBJECTS) && hasMethods(object, "GetPart") ? OBJECT_CACHE : undefined;

export const recognizeGoodPool: Recognizer = (object) =>
	tableField(object, "pool") && hasMethods(object, "createFn", "Get", "Return") ? GOOD_POOL : undefined;
