--!strict
-- BindableEvent, BindableFunction and Actor messages.
local Arguments = require("../instance/Arguments")
local Boundary = require("./Boundary")
local Callbacks = require("./Callbacks")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

type Node = Types.Node

local function foreignFunction()
	error("Attempt to call a function from a different Luau VM", 2)
end

local WITHIN_VM = Boundary.WITHIN_VM
local ACROSS_VMS: Boundary.Rules = {
	maxDepth = 300,
	convert = function(value: any): any
		return if type(value) == "function" then foreignFunction else value
	end,
}

-- Checks and counts what the running script sends. Gives what makes a copy for each receiver, or nil if dropped.
local function send(node: Node, ...: any): ((vm: Types.Vm) -> ...any)?
	local sender = Context.current()
	local values = Boundary.send(node, "bindable", Boundary.copy(table.pack(...), WITHIN_VM))
	return values
		and function(vm: Types.Vm): ...any
			local rules = if sender and sender.vm ~= vm then ACROSS_VMS else WITHIN_VM
			return table.unpack(Boundary.copy(values, rules), 1, values.n)
		end
end

local function invoke(node: Node, ...: any): ...any
	local vm = Context.require("Invoke").vm
	local valuesFor = send(node, ...)
	return Callbacks.await(node, function(reply: Callbacks.Reply)
		local function answer(ok: boolean, ...: any)
			local canSend, resultsFor = pcall(send, node, ...)
			if not canSend then
				reply(false, resultsFor)
			elseif resultsFor ~= nil then
				reply(ok, resultsFor(vm))
			end
		end
		if valuesFor then
			Callbacks.invoke(node, "OnInvoke", valuesFor, answer)
		end
	end)
end

Classes.define("BindableEvent", {
	methods = {
		Fire = function(node: Node, ...: any)
			local valuesFor = send(node, ...)
			if valuesFor then
				Signal.fireEach(Node.signal(node, "Event"), valuesFor)
			end
		end,
	},
})

Classes.define("BindableFunction", {
	methods = { Invoke = invoke },
	setters = { OnInvoke = Callbacks.setter("OnInvoke") },
})

Classes.define("Actor", {
	methods = {
		BindToMessage = function(actor: Node, topic: any, callback: any): any
			return Signal.connect(Node.signal(actor, "#" .. Arguments.string(topic, 1)), callback)
		end,
		BindToMessageParallel = function(actor: Node, topic: any, callback: any): any
			return Signal.connect(Node.signal(actor, "#" .. Arguments.string(topic, 1)), callback, "parallel")
		end,
		SendMessage = function(actor: Node, topic: any, ...: any)
			local signal, valuesFor = Node.signal(actor, "#" .. Arguments.string(topic, 1)), send(actor, ...)
			if valuesFor then
				Scheduler.after(actor.dataModel, 0, function()
					Signal.fireEach(signal, valuesFor)
				end)
			end
		end,
	},
})

return {}
