import Roact from "@rbxts/roact";
import { useCallback, useMemo, withHooks } from "@rbxts/roact-hooked";
import { Button } from "../controls/Button";
import { Gone } from "../controls/Gone";
import { LIST_ROW_HEIGHT } from "../controls/ListRow";
import { Searchable } from "../controls/Searchable";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { ListDetail } from "../controls/ListDetail";
import { VirtualList } from "../layout/VirtualList";
import { formatCount } from "../text/format";
import { LeakDetail } from "./LeakDetail";
import { LeakRow } from "./LeakRow";

export const LeakList = withHooks(() => {
	const actions = useActions();
	const listed = useWidgetState((state) => state.leaks);
	const changes = useWidgetState(({ leakRun: { stage } }) => (stage.status === "done" ? stage.changes : undefined));
	// After a second run, new means that the first did not find it.
	const leaks = useMemo(
		() => (changes ? listed.map((leak) => ({ ...leak, isNew: changes.newKeys.includes(leak.key) })) : listed),
		[listed, changes],
	);
	const ignored = useWidgetState((state) => state.ignoredLeaks);
	const showIgnored = useWidgetState((state) => state.view.showIgnored);
	const selected = useWidgetState(({ view }) => (view.openLeak === false ? undefined : view.openLeak));
	const setSelected = useCallback((key: string | undefined) => actions.changeView({ openLeak: key ?? false }), []);

	function renderDetail(key: string, goBack: (() => void) | undefined): Roact.Element {
		const leak = leaks.find((candidate) => candidate.key === key);
		if (leak) return <LeakDetail leak={leak} goBack={goBack} />;
		return (
			<Gone
				text="This leak was released, forgotten or ignored, or the search or filter hides it."
				goBack={goBack}
			/>
		);
	}

	const ignoredToggle = (
		<Button
			Key="ShowIgnored"
			order={2}
			text={`${showIgnored ? "Hide" : "Show"} ${formatCount(ignored)} ignored`}
			look={showIgnored ? "on" : "plain"}
			onClick={() => actions.changeView({ showIgnored: !showIgnored })}
		/>
	);
	return (
		<ListDetail
			list={
				<Searchable
					Key="Searchable"
					noun="leaks"
					isEmpty={leaks.isEmpty()}
					tool={ignored > 0 ? ignoredToggle : undefined}
				>
					<VirtualList
						Key="Groups"
						order={3}
						count={leaks.size()}
						rowHeight={LIST_ROW_HEIGHT}
						keyAt={(index) => leaks[index].key}
						renderRow={(index) => (
							<LeakRow
								Key="Row"
								leak={leaks[index]}
								selected={leaks[index].key === selected}
								onSelect={setSelected}
							/>
						)}
					/>
				</Searchable>
			}
			firstKey={leaks[0]?.key}
			selected={selected}
			onSelect={setSelected}
			renderDetail={renderDetail}
		/>
	);
});
