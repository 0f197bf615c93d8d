import { createPlugin } from "./createPlugin";

const unload = createPlugin(plugin, script.Parent!.Parent!.FindFirstChild("RuntimeTemplate")!);
plugin.Unloading.Connect(unload);
