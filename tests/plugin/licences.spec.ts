import { expectContains, expectEqual } from "../support/assertions";
import { inStudio } from "../support/studio";

const ROBLOX_TS = ["Copyright (c) 2022 roblox-ts", "Copyright (c) 2019 Eryn L. K.", "Permission is hereby granted"];

export = () => {
	it("ships the notice of every package in the plugin, and in the runtime that it installs", () => {
		inStudio(({ edit }) => {
			const { root } = edit.plugin();
			const noticesIn = (model: Instance) =>
				edit.runAsPlugin(() => (model.FindFirstChild("LICENSES") as ModuleScript).Source);
			const packages = root.FindFirstChild("@rbxts", true)!.GetChildren();
			expectEqual(packages.isEmpty(), false);
			expectContains(noticesIn(root), ...ROBLOX_TS);
			for (const { Name } of packages) expectContains(noticesIn(root), `\n@rbxts/${Name} `);
			expectContains(noticesIn(root), "Copyright (c) 2020 Reselim", "Apache License", "END OF TERMS");
			expectContains(noticesIn(root.FindFirstChild("RuntimeTemplate")!), "Cache Inspector", ...ROBLOX_TS);
			expectEqual(edit.plugin().require("LICENSES"), {});
		});
	});
};
