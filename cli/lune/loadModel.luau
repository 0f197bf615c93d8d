--!strict
-- Requires the ModuleScripts of a built model on Lune, with just enough of an instance tree for roblox-ts imports.
-- It is for code that uses no Roblox API; everything else runs on the simulator.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local roblox = require("@lune/roblox")

export type Scope = {
	-- Given to the module as locals, which unlike an environment keeps the VM's fast paths.
	locals: { [string]: any },
	-- Replaces the module's globals, `game` included.
	environment: { [string]: any }?,
}

export type Options = {
	scopeOf: ((fullName: string, source: string) -> Scope)?,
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
	local scopeOf = options and options.scopeOf
	local sharedTable = {}

	local function requireModule(module: any): any
		local record = records[module]
		if not record.result then
			local source = record.instance.Source
			local scope: Scope = if scopeOf then scopeOf(record.fullName, source) else { locals = {} }
			local locals: { [string]: any } = { script = module, require = requireModule, _G = sharedTable }
			locals.game = if scope.environment then nil else idleGame
			for name, value in scope.locals do
				locals[name] = value
			end
			local names, values = {}, {}
			for name, value in locals do
				table.insert(names, name)
				table.insert(values, value)
			end
			-- On an existing line, so that line numbers stay true, and after `--!optimize`, which must precede all code.
			local directive = source:match("^%-%-!optimize %d\r?\n") or ""
			local declared = `{directive}local {table.concat(names, ", ")} = ...;{source:sub(#directive + 1)}`
			local chunk = luau.load(declared, { debugName = `={record.fullName}` })
			if scope.environment then
				setfenv(chunk, scope.environment)
			end
			record.result = { (chunk(table.unpack(values))) }
		end
		return (record.result :: { any })[1]
	end

	return wrap(roblox.deserializeModel(fs.readFile(path))[1], nil), requireModule
end

return loadModel
