import Roact from "@rbxts/roact";
import { characterBoundary } from "../../protocol/text";
import { TextField } from "./TextField";

const MAX_SEARCH_BYTES = 100;

interface Props {
	readonly value: string;
	readonly placeholder: string;
	readonly onChange: (search: string) => void;
	readonly order?: number;
}

export function SearchField({ value, placeholder, onChange, order }: Props): Roact.Element {
	return (
		<TextField
			order={order}
			value={value}
			placeholder={placeholder}
			onChange={(text) => onChange(text.sub(1, characterBoundary(text, MAX_SEARCH_BYTES)))}
		/>
	);
}
