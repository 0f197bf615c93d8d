import Roact from "@rbxts/roact";
import { CachesPanel } from "../caches/CachesPanel";
import { DiagnosticsPanel } from "../diagnostics/DiagnosticsPanel";
import { LeaksPanel } from "../findLeaks/LeaksPanel";
import { OverviewPanel } from "../overview/OverviewPanel";
import { PoolsPanel } from "../pools/PoolsPanel";
import { ReportPanel } from "../report/ReportPanel";
import { SettingsPanel } from "../settings/SettingsPanel";
import { SignalsPanel } from "../signals/SignalsPanel";
import { WarningsPanel } from "../warnings/WarningsPanel";
import type { Tab } from "../WidgetState";

export const PANELS: Record<Tab, (props: object) => Roact.Element> = {
	overview: OverviewPanel,
	caches: CachesPanel,
	pools: PoolsPanel,
	signals: SignalsPanel,
	leaks: LeaksPanel,
	warnings: WarningsPanel,
	report: ReportPanel,
	settings: SettingsPanel,
	diagnostics: DiagnosticsPanel,
};
