import Roact from "@rbxts/roact";
import { useState, withHooks, withHooksPure } from "@rbxts/roact-hooked";
import { IconButton } from "../controls/IconButton";
import { StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useTimeout } from "../hooks/useTimeout";
import { Column, Row } from "../layout/Stack";

const SUCCESS_SECONDS = 8;
const FAILURE_SECONDS = 30;

interface Props {
	readonly ok: boolean;
	readonly message: string;
	readonly onDismiss: () => void;
}

const Notice = withHooks<Props>(({ ok, message, onDismiss }) => {
	useTimeout(ok ? SUCCESS_SECONDS : FAILURE_SECONDS, onDismiss);
	return (
		<Row fill="selected" padding={[8, 3]} gap={6}>
			<StatusIcon Key="Status" order={1} status={ok ? "good" : "danger"} />
			<Text Key="Message" order={2} text={message} color="strong" width={new UDim(1, -50)} wraps />
			<IconButton Key="DismissNotice" order={3} icon="close" tooltip="Dismiss" onClick={onDismiss} />
		</Row>
	);
});

/** Says for a while what the last button did. */
export const NoticeBar = withHooksPure<{ readonly order: number }>(({ order }) => {
	const notice = useWidgetState((state) => state.notice);
	const [dismissed, setDismissed] = useState<number>();
	if (notice === undefined || notice.id === dismissed) return undefined;
	return (
		<Column order={order}>
			<Notice
				Key={`Notice${notice.id}`}
				ok={notice.ok}
				message={notice.message}
				onDismiss={() => setDismissed(notice.id)}
			/>
		</Column>
	);
});
