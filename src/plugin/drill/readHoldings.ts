import { listOf, optional, record, text, whole } from "../../protocol/shapes";
import type { Holding } from "../links/relayMessages";
import { optionalService } from "../studio/optionalService";
import { failure, Result, success } from "../support/Result";
import { safeText } from "../support/safeText";

interface Entry<Child> {
	readonly Name: string;
	readonly Size: number;
	readonly Children?: ReadonlyArray<Child>;
}

type ClassEntry = Omit<Entry<never>, "Children">;
type Tree = Pick<Entry<Entry<ClassEntry>>, "Children">;

/** Instances that nothing holds any more, and that only await collection, are listed under these names. */
const NO_SCRIPT = new Set(["(unknown)", "unknown"]);

const classShape = record<ClassEntry>({ Name: text, Size: whole });
const scriptShape = record<Entry<ClassEntry>>({ Name: text, Size: whole, Children: optional(listOf(classShape)) });
const treeShape = record<Tree>({ Children: optional(listOf(scriptShape)) });

/** Asks the engine which scripts of this DataModel hold unparented Instances. Yields. */
export function readHoldings(): Result<ReadonlyArray<Holding>> {
	const service = optionalService("SceneAnalysisService");
	if (!service) return failure("This Studio has no SceneAnalysisService.");
	const [ok, tree] = pcall(() => service.GetUnparentedInstancesAsync());
	if (!ok) return failure(safeText(`SceneAnalysisService failed: ${tree}`));
	const problem = treeShape(tree);
	if (problem !== undefined) return failure(`SceneAnalysisService's answer could not be read (result${problem}).`);

	const scripts = ((tree as Tree).Children ?? []).filter(({ Name }) => !NO_SCRIPT.has(Name.lower()));
	return success(
		scripts.map((holder) => ({
			script: safeText(holder.Name),
			count: holder.Size,
			classes: (holder.Children ?? []).map(({ Name, Size }) => ({ name: safeText(Name), count: Size })),
		})),
	);
}
