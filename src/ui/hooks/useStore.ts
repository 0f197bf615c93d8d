import { useEffect, useMutable, useState } from "@rbxts/roact-hooked";
import type { ObjectView, WidgetState, WidgetStore } from "../WidgetState";
import { useServices } from "./WidgetContext";

/** Reads from the store, and renders again only when what was read has changed. */
function useStore<T>(read: (store: WidgetStore) => T): T {
	const { store } = useServices();
	const [, setRevision] = useState(0);
	const rendered = useMutable({ read, value: undefined as T });
	rendered.current.read = read;
	rendered.current.value = read(store);

	useEffect(() => {
		return store.subscribe(() => {
			if (rendered.current.read(store) !== rendered.current.value) setRevision((revision) => revision + 1);
		});
	}, [store]);
	return rendered.current.value;
}

/** `pick` must return a part of the state or a primitive, never a new table. */
export function useWidgetState<T>(pick: (state: WidgetState) => T): T {
	return useStore((store) => pick(store.getState()));
}

export function useObject(key: string | undefined): ObjectView | undefined {
	return useStore((store) => (key === undefined ? undefined : store.getObject(key)));
}

/** The page of the open object's contents. It changes with every poll, so read it only where it is shown. */
export function useDetail(): WidgetState["detail"] {
	return useWidgetState((state) => state.detail);
}

export function useSourceLabel(id: string): string {
	return useWidgetState((state) => state.sources.find((source) => source.id === id)?.label ?? "");
}
