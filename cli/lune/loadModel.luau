--!strict
-- Requires the ModuleScripts of a built model on Lune, with just enough of an instance tree for roblox-ts imports.
-- It is for code that uses no Roblox API; everything else runs on the simulator.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local roblox = require("@lune/roblox")

export type Options = {
	-- Given to every module as locals, which unlike a custom environment keeps the VM's fast paths.
	globals: { [string]: any }?,
	-- Modules that `setfenv` will touch get their own environment, so that they do not slow down the rest.
	needsOwnEnvironment: ((fullName: string) -> boolean)?,
}

type Record = { instance: any, fullName: string, children: { any }?, result: { any }? }

local records: { [any]: Record } = {}
local Node = {}

local function wrap(instance: any, parent: any): any
	local node = setmetatable({ Name = instance.Name, ClassName = instance.ClassName, Parent = parent }, {
		__index = function(self: any, key: string): any
			return (Node :: any)[key] or (if key == "Parent" then nil else Node.WaitForChild(self, key))
		end,
	})
	local fullName = if parent then `{records[parent].fullName}.{instance.Name}` else instance.Name
	records[node] = { instance = instance, fullName = fullName }
	return node
end

function Node.GetChildren(self: any): { any }
	local record = records[self]
	if not record.children then
		local children = {}
		for _, child in record.instance:GetChildren() do
			table.insert(children, wrap(child, self))
		end
		record.children = children
	end
	return record.children :: { any }
end

function Node.FindFirstChild(self: any, name: string): any
	for _, child in Node.GetChildren(self) do
		if child.Name == name then
			return child
		end
	end
	return nil
end

function Node.WaitForChild(self: any, name: string): any
	return Node.FindFirstChild(self, name) or error(`{name} is not a child of {records[self].fullName}`, 3)
end

function Node.FindFirstAncestor(self: any, name: string): any
	local parent = self.Parent
	return parent and (if parent.Name == name then parent else Node.FindFirstAncestor(parent, name))
end

function Node.GetFullName(self: any): string
	return records[self].fullName
end

-- RuntimeLib and its Promise fetch RunService as they load.
local idleRunService = {
	Heartbeat = {},
	IsRunning = function(): boolean
		return false
	end,
}
local idleGame = {
	GetService = function(_: any, name: string): any
		return if name == "RunService" then idleRunService else error(`{name} is not available outside Roblox`, 2)
	end,
}

-- Returns the model's root and the `require` for its modules.
local function loadModel(path: string, options: Options?): (any, (module: any) -> any)
	local settings: Options = options or {}
	local names, values = { "game", "_G" }, { idleGame :: any, {} }
	for name, value in settings.globals or {} do
		local index = table.find(names, name) or #names + 1
		names[index], values[index] = name, value
	end
	-- On line 1, so that line numbers stay true.
	local prefix = `local script, require, {table.concat(names, ", ")} = ...;`

	local function requireModule(module: any): any
		local record = records[module]
		if not record.result then
			local isolated = settings.needsOwnEnvironment and settings.needsOwnEnvironment(record.fullName)
			local chunk = luau.load(prefix .. record.instance.Source, {
				debugName = `={record.fullName}`,
				environment = if isolated then {} else nil,
			})
			record.result = { (chunk(module, requireModule, table.unpack(values))) }
		end
		return (record.result :: { any })[1]
	end

	return wrap(roblox.deserializeModel(fs.readFile(path))[1], nil), requireModule
end

return loadModel
