import Roact from "@rbxts/roact";
import { useCallback, useEffect, withHooks } from "@rbxts/roact-hooked";
import { NotConnected } from "../connection/NotConnected";
import { SNIPPETS } from "../connection/snippets";
import { useConnection } from "../connection/useConnection";
import { EmptyState } from "../controls/EmptyState";
import { LIST_ROW_HEIGHT } from "../controls/ListRow";
import { Searchable, useIsNarrowed } from "../controls/Searchable";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { ListDetail } from "../controls/ListDetail";
import { VirtualList } from "../layout/VirtualList";
import type { Kind } from "./Kind";
import { ObjectDetail } from "./ObjectDetail";
import { ObjectRow } from "./ObjectRow";

interface ListProps {
	readonly kind: Kind;
	readonly keys: ReadonlyArray<string>;
	readonly selected: string | undefined;
}

const ObjectList = withHooks<ListProps>(({ kind, keys, selected }) => {
	const actions = useActions();
	const keyAt = useCallback((index: number) => keys[index], [keys]);
	useEffect(() => () => actions.setVisible([]), []);
	return (
		<VirtualList
			order={3}
			count={keys.size()}
			rowHeight={LIST_ROW_HEIGHT}
			keyAt={keyAt}
			renderRow={(index) => (
				<ObjectRow Key="Row" kind={kind} objectKey={keys[index]} selected={keys[index] === selected} />
			)}
			onRange={(first, count) => actions.setVisible(keys.move(first, first + count - 1, 0, new Array<string>()))}
		/>
	);
});

/** The Caches, Pools or Signals tab. */
export const ObjectsPanel = withHooks<{ readonly kind: Kind }>(({ kind }) => {
	const actions = useActions();
	const { hasData } = useConnection();
	const narrowed = useIsNarrowed();
	const keys = useWidgetState((state) => state.objectKeys[kind.kind]);
	const selected = useWidgetState((state) => state.view.selected);

	if (!hasData) return <NotConnected snippet={SNIPPETS[kind.kind]} />;
	if (keys.isEmpty() && !narrowed && selected === undefined) {
		return (
			<EmptyState
				status="info"
				title={`No ${kind.plural} yet`}
				text={kind.firstStep}
				snippet={SNIPPETS[kind.kind]}
			/>
		);
	}
	return (
		<ListDetail
			list={
				<Searchable Key="Searchable" noun={kind.plural} isEmpty={keys.isEmpty()}>
					<ObjectList Key="Objects" kind={kind} keys={keys} selected={selected} />
				</Searchable>
			}
			firstKey={keys[0]}
			selected={selected}
			onSelect={actions.select}
			renderDetail={(key, goBack) => <ObjectDetail kind={kind} objectKey={key} goBack={goBack} />}
		/>
	);
});
