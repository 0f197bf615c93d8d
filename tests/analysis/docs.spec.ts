import { RULES } from "../../src/analysis";
import { checkLabels } from "./labelledScripts";

export = () => {
	const sections = host.fs.readFile("docs/rules.md").split("\n## ");

	for (const { id, enabledByDefault } of RULES) {
		it(`shows ${id} with an example that leaks and one that does not`, () => {
			const section = sections.find((text) => text.split("\n")[0] === id)!;
			const examples = section.split("```lua\n").filter((_, index) => index > 0);
			const labelled = examples.map((text) => text.split("```")[0].gsub("%-%- warning", `-- expect: ${id}`)[0]);
			expect(labelled.map((source) => source.split("-- expect").size() - 1).join()).to.equal("1, 0");
			const options = { scriptClass: "Script", rules: enabledByDefault ? {} : { [id]: true } };
			for (const source of labelled) checkLabels({ name: id, source, options });
		});
	}
};
