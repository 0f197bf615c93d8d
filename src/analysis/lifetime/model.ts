import type { Store } from "../flow/cells";
import type { Flow } from "../flow/flow";
import { traceFlow } from "../flow/traceFlow";
import type { Block, Call, Chunk, Expression, FunctionNode, Variable } from "../syntax/tree";
import type { AnalysisOptions } from "../types";
import type { Answers, Question } from "./causeOf";
import type { Event } from "./eventOf";
import type { RepeatedConnection } from "./repeatedConnections";
import type { BlockConditions, Requirement } from "./requirements";
import type { Role } from "./roleOf";
import type { Root } from "./rootsOf";

/** All that the rules know about one script. Apart from the flow, it is worked out when first asked for. */
export interface Model extends Flow {
	readonly isClient: boolean;
	/** Whether the script is destroyed with the character, which ends its connections, threads and tables. */
	readonly diesWithCharacter: boolean;
	readonly known: {
		readonly roles: Map<Variable | Call, Role>;
		readonly roots: Map<Variable | Expression, ReadonlyArray<Root>>;
		readonly events: Map<object, Event>;
		readonly yieldingCalls: Map<FunctionNode, ReadonlyArray<Call>>;
		readonly conditions: Map<Block, BlockConditions>;
		readonly stores: Map<Array<Store>, Map<defined, Array<Store>>>;
		readonly causes: Map<Question, Answers>;
		/** The first latch among a block's conditions. `false` is none. */
		readonly latches: Map<BlockConditions, Requirement | false>;
		/** What the searches for causes may spend between them, beyond the small allowance of each. */
		spareSteps: number;
		repeatedConnections?: ReadonlyArray<RepeatedConnection>;
	};
}

const REMADE_ON_RESPAWN = new Set(["StarterCharacterScripts", "StarterPack", "StarterGear", "Backpack", "Tool"]);
/** Enough to follow a chain of 2,000 functions, and no more than the stack has room for. */
const SPARE_STEPS = 4000;
const CLIENT_NAMES = ["LocalPlayer", "OnClientEvent", "RenderStepped", "UserInputService"];

function runsOnClient({ source }: Chunk, { scriptClass, runContext }: AnalysisOptions): boolean {
	if (scriptClass === "LocalScript" || runContext === "Client") return true;
	return scriptClass !== "Script" && CLIENT_NAMES.some((name) => source.find(name, 1, true)[0] !== undefined);
}

function isRemadeOnRespawn({ scriptClass, path = [], ancestorClasses }: AnalysisOptions): boolean {
	// Without classes, a name counts only where it is one that Roblox fixes.
	const ancestors = ancestorClasses ?? path.filter((name) => name.sub(1, 7) === "Starter");
	return scriptClass !== "ModuleScript" && ancestors.some((ancestor) => REMADE_ON_RESPAWN.has(ancestor));
}

export function createModel(chunk: Chunk, options: AnalysisOptions): Model {
	return {
		...traceFlow(chunk),
		isClient: runsOnClient(chunk, options),
		diesWithCharacter: isRemadeOnRespawn(options),
		known: {
			roles: new Map(),
			roots: new Map(),
			events: new Map(),
			yieldingCalls: new Map(),
			conditions: new Map(),
			stores: new Map(),
			causes: new Map(),
			latches: new Map(),
			spareSteps: SPARE_STEPS,
		},
	};
}
