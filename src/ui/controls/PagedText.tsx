import Roact from "@rbxts/roact";
import { useMemo, useRef, useState, withHooks } from "@rbxts/roact-hooked";
import { Block } from "../layout/Block";
import { Scroller } from "../layout/Scroller";
import { Column, Row } from "../layout/Stack";
import { splitPages } from "../text/splitPages";
import { Button } from "./Button";
import { ButtonRow } from "./ButtonRow";
import { CodeBlock } from "./CodeBlock";
import { IconButton } from "./IconButton";
import { Text } from "./Text";

interface Props {
	readonly text: string;
	readonly order?: number;
}

/** Long text to copy, a page at a time. Children lead its row of buttons, with orders below 1. */
export const PagedText = withHooks<Props>((props) => {
	// Once the user starts copying the text holds still, or the pages would come from different versions of it.
	const [held, setHeld] = useState<string>();
	const [wantedPage, setWantedPage] = useState(0);
	const box = useRef<TextBox>();
	const text = held ?? props.text;
	const pages = useMemo(() => splitPages(text), [text]);
	const page = math.min(wantedPage, pages.size() - 1);

	function turnTo(index: number): void {
		setHeld(text);
		setWantedPage(index);
	}

	function selectPage(): void {
		const instance = box.getValue()!;
		const selectAll = (): void => {
			instance.CursorPosition = instance.Text.size() + 1;
			instance.SelectionStart = 1;
		};
		// Focus may arrive late, and moves the cursor when it does.
		if (!instance.IsFocused()) instance.Focused.Once(selectAll);
		instance.CaptureFocus();
		selectAll();
	}

	// A scroller for each page, so that each starts at its top.
	const scroller = new Map<string, Roact.Element>();
	scroller.set(
		`Page${page + 1}`,
		<Scroller order={3}>
			<CodeBlock Key="ReportText" text={pages[page]} boxRef={box} onFocus={() => setHeld(text)} />
		</Scroller>,
	);
	return (
		<Column order={props.order} height="rest" padding={[12, 6]}>
			<ButtonRow Key="Buttons" order={1}>
				{props[Roact.Children]}
				<Button
					Key="SelectText"
					order={1}
					text={pages.size() > 1 ? "Select page" : "Select all"}
					tooltip="Then copy it with Ctrl+C or Cmd+C"
					onClick={selectPage}
				/>
				{pages.size() > 1 && (
					<Row Key="Pager" order={2} width="fit" gap={4}>
						<IconButton
							Key="PreviousPage"
							order={1}
							icon="left"
							tooltip="Previous page"
							disabled={page === 0}
							onClick={() => turnTo(page - 1)}
						/>
						<Text Key="Position" order={2} text={`Page ${page + 1} of ${pages.size()}`} width="fit" />
						<IconButton
							Key="NextPage"
							order={3}
							icon="right"
							tooltip="Next page"
							disabled={page === pages.size() - 1}
							onClick={() => turnTo(page + 1)}
						/>
					</Row>
				)}
				{text !== props.text && (
					<Button
						Key="Refresh"
						order={3}
						text="Refresh"
						tooltip="There is a newer version"
						onClick={() => setHeld(undefined)}
					/>
				)}
			</ButtonRow>
			<Block Key="Gap" order={2} height={6} />
			{scroller}
		</Column>
	);
});
