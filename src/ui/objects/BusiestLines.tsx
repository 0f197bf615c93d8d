import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";

import { formatSite } from "../../protocol/text";
import { Meter, shareOf } from "../charts/Meter";
import { SiteLink } from "../controls/SiteLink";
import { Text } from "../controls/Text";
import { useDetail } from "../hooks/useStore";
import { childrenOf } from "../layout/childrenOf";
import { Section } from "../controls/Section";
import { Row } from "../layout/Stack";
import { firstOf } from "../lists";
import { formatCount } from "../text/format";

const MAX_LINES = 8;

/** The lines of code that hold the most listeners or loans. */
export const BusiestLines = withHooksPure<{ readonly title: string }>(({ title }) => {
	const sites = useDetail()?.sites ?? [];
	if (sites.isEmpty()) return undefined;
	const shown = firstOf(sites, MAX_LINES);
	return (
		<Section title={title} aside={sites.size() > MAX_LINES ? `the top ${MAX_LINES}` : undefined} gap={4}>
			{childrenOf(
				shown,
				({ site, count }, position) => (
					<Row order={position} height={20} gap={8}>
						<Row Key="Site" order={1} width="rest" height="full">
							<SiteLink Key="Link" site={site} style="body" />
						</Row>
						<Text Key="Count" order={2} text={formatCount(count)} width="fit" />
						<Meter Key="Share" order={3} share={shareOf(count, sites[0].count)} width={80} height={6} />
					</Row>
				),
				({ site }) => formatSite(site),
			)}
		</Section>
	);
});
