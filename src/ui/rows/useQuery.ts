import { useWidgetState } from "../hooks/useStore";
import { useServices } from "../hooks/WidgetContext";
import type { View } from "../WidgetState";

type Query = View["query"];

interface QueryControls {
	readonly query: Query;
	readonly changeQuery: (change: Partial<Query>) => void;
	/** Asks for a row's whole value, or for none. */
	readonly expand: (rowId: number | undefined) => void;
}

/** What is being asked of the open object. */
export function useQuery(): QueryControls {
	const { store, actions } = useServices();
	// The store is read at each change, because it may be ahead of what was rendered.
	const current = (): Query => store.getState().view.query;
	return {
		query: useWidgetState((state) => state.view.query),
		changeQuery: (change) => actions.changeView({ query: { ...current(), ...change } }),
		expand: (rowId) => {
			const query = { ...current() };
			query.expandedRow = rowId;
			actions.changeView({ query });
		},
	};
}
