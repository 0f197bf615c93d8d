--!strict
-- Lets any part of the simulator follow what happens in every DataModel: `table.insert(Hooks.frameEnded, ...)`.
-- Tree and property hooks run before the events that scripts see.
local Types = require("./Types")

type Node = Types.Node
type DataModel = Types.DataModel

return {
	-- Before a script changes an Instance's parent or destroys it. May throw to refuse.
	parentChanging = {} :: { (node: Node, newParent: Node?) -> () },
	-- Before a script edits the source of another. May throw to refuse.
	sourceChanging = {} :: { (script: Node) -> () },
	parentChanged = {} :: { (node: Node, oldParent: Node?) -> () },
	-- Every property but Parent.
	propertyChanged = {} :: { (node: Node, name: string, oldValue: any) -> () },
	attributeChanged = {} :: { (node: Node, name: string, oldValue: any) -> () },
	tagChanged = {} :: { (node: Node, tag: string, isAdded: boolean) -> () },
	destroyed = {} :: { (node: Node) -> () },
	frameStarted = {} :: { (dataModel: DataModel, seconds: number) -> () },
	-- After waiting threads have resumed.
	heartbeat = {} :: { (dataModel: DataModel, seconds: number) -> () },
	-- After Heartbeat. Events fired from here are handled within the same frame.
	frameEnded = {} :: { (dataModel: DataModel, seconds: number) -> () },
	-- Before a Script's or a ModuleScript's top level runs. One that does not compile has no thread.
	scriptStarting = {} :: { (script: Node, context: Types.Context, thread: thread?) -> () },
	logged = {} :: { (entry: Types.LogEntry, context: Types.Context?) -> () },
	-- While scripts can still run.
	closing = {} :: { (dataModel: DataModel) -> () },
	closed = {} :: { (dataModel: DataModel) -> () },
}
