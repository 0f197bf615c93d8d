--!strict
-- What happens when a script indexes or assigns to an Instance: lookup, security and type checks.
local Classes = require("./Classes")
local Context = require("../core/Context")
local Font = require("../datatypes/Font")
local Handles = require("../core/Handles")
local Load = require("../core/Load")
local Node = require("./Node")
local Phase = require("../core/Phase")
local PropertyTypes = require("./PropertyTypes")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Tree = require("./Tree")
local Unmodelled = require("../core/Unmodelled")
local inertValue = require("./inertValue")

type Node = Node.Node
type Member = Classes.Member

local records, contexts = Handles.records, Context.byThread

local function requirePlugin(verb: string, name: string)
	if not Context.hasPluginSecurity() then
		error(`The current thread cannot {verb} '{name}' (lacking capability Plugin)`, 0)
	end
end

local function refuseMember(node: Node, key: any): any
	error(`{key} is not a valid member of {node.className} "{Node.fullName(node)}"`, 0)
end

local function findMember(node: Node, key: any): Member?
	if type(key) ~= "string" and type(key) ~= "number" then
		error(`invalid argument #2 (string expected, got {Handles.typeOf(key)})`, 0)
	end
	if node.className == "CoreGui" then
		requirePlugin("access", node.className)
	end
	local member = node.class.members[key] or Classes.member(node.class, tostring(key))
	return if member and member.isScriptable ~= false then member else nil
end

-- Games write `player.character` and `:waitForChild`, which the engine allows and its reference leaves out.
local function capitalized(node: Node, key: any): Member?
	return if Unmodelled.isLenient() then findMember(node, (tostring(key):gsub("^%l", string.upper))) else nil
end

local function bind(member: Member, className: string): (...any) -> ...any
	local method, name = member.method, member.name
	return function(handle: any, ...: any): ...any
		local node = records[handle]
		if not node or not node.class then
			error(`Expected ':' not '.' calling member function {name}`, 0)
		elseif node.className ~= className and (findMember(node, name) or {} :: any).method ~= method then
			refuseMember(node, name)
		elseif member.readNeedsPlugin then
			requirePlugin("call", name)
		end
		if Phase.isParallel and member.threadSafety ~= "Safe" then
			Phase.refuse(`Function {className}.{name}`, "call")
		end
		if not method then
			Unmodelled.report(`{node.className}:{name}`)
			if member.yields and coroutine.isyieldable() then
				Scheduler.sleep(0)
			end
			return inertValue(node.dataModel, member.typeText or "void")
		end
		return method(node, ...)
	end
end

local function readProperty(node: Node, member: Member): any
	local value
	if member.getter then
		value = member.getter(node)
	else
		value = node.properties[member.name]
		if value == nil then
			value = member.default
		end
		if value == nil and not PropertyTypes.isOptional(member.datatype :: string) then
			Unmodelled.report(`{node.className}.{member.name}`)
			value = PropertyTypes.zero(member.datatype :: string)
			return if value == nil then (inertValue(node.dataModel, member.typeText or "void")) else value
		end
	end
	if member.datatype == "Font" then
		return Font.copy(value)
	end
	return if type(value) == "table" and value.class then Node.handle(value) else value
end

local function readEvent(node: Node, member: Member): any
	local signal, onConnect = Node.signal(node, member.name), member.onConnect
	if onConnect and not signal.onConnect then
		signal.onConnect = function()
			onConnect(node)
		end
	end
	return Signal.handle(signal)
end

function Node.metamethods.__index(handle: any, key: any): any
	local node = records[handle]
	local member = findMember(node, key)
	local context = contexts[coroutine.running()]
	Load.work += 1
	if context and context.name and not context.vm.isPlugin then
		-- For SceneAnalysisService.
		node.state.usedBy = context.name
	end
	if not member then
		local child = Tree.child(node, tostring(key))
		if child then
			return Node.handle(child)
		end
		member = capitalized(node, key) or refuseMember(node, key)
	end
	if member.kind == "method" then
		member.bound = member.bound or bind(member, node.className)
		return member.bound
	elseif member.readNeedsPlugin then
		requirePlugin("read", key)
	end
	if member.kind == "property" then
		if Phase.isParallel and member.threadSafety == "Unsafe" then
			Phase.refuse(`Property {node.className}.{key}`, "read")
		end
		return readProperty(node, member)
	elseif member.kind == "event" then
		return readEvent(node, member)
	end
	error(
		`{key} is a callback member of {node.className}; you can only set the callback value, get is not available`,
		0
	)
end

-- A callback is stored with the script that set it, which it runs for.
local function toCallback(member: Member, value: any): any
	if value ~= nil and type(value) ~= "function" then
		error(`Unable to assign callback {member.name}. function expected, got {Handles.typeOf(value)}`, 0)
	end
	return value and { callback = value, context = Context.require(`Setting {member.name}`) }
end

function Node.metamethods.__newindex(handle: any, key: any, value: any)
	local node = records[handle]
	local member = findMember(node, key)
	if not member or member.kind == "method" or member.kind == "event" then
		refuseMember(node, key)
		return
	elseif member.isReadOnly then
		error(`Unable to assign property {key}. Property is read only`, 0)
	elseif Phase.isParallel then
		Phase.refuse(`Property {node.className}.{key}`, "write")
	elseif member.writeNeedsPlugin then
		requirePlugin("write", key)
	end
	Load.work += 3
	local stored = if member.kind == "callback"
		then toCallback(member, value)
		else PropertyTypes.convert(member.name, member.datatype :: string, value)
	if member.setter then
		member.setter(node, stored)
	elseif member.kind == "callback" then
		node.properties[member.name] = stored
	else
		Node.set(node, member.name, stored)
	end
end

function Node.metamethods.__tostring(handle: any): string
	return records[handle].name
end

return {}
