--!strict
-- The records of a Studio session and of one copy of its plugin.
local Types = require("../core/Types")

type Node = Types.Node

-- A multi-client test that a plugin has started.
export type Test = { args: any, clients: number, isEnding: boolean?, result: any }

export type Studio = {
	edit: Types.DataModel,
	server: Types.DataModel?,
	test: Test?,
	beforeTestEnds: (() -> ())?,
	onPlaceChanged: ((instance: any, what: string) -> ())?,
	log: { Types.LogEntry },
	pluginFile: string?,
	permission: "local" | "pending" | "denied" | "granted",
	permissionPrompts: number,
	theme: string,
	-- As JSON, by key.
	settings: { [string]: string },
	-- Whether each widget was last open, by id.
	widgetStates: { [string]: boolean },
	openedScripts: { { script: any, line: number } },
	isViewportHidden: boolean,
	isMinimized: boolean,
}

export type PluginCopy = {
	plugin: Node,
	root: Node,
	buttons: { Node },
	widgets: { Node },
	isUnloading: boolean,
}

return {}
