--!strict
-- `QueryDescendants`: selectors of class, `.tag`, `#name`, `[property=value]` and `[$attribute]`, joined by `>`, `>>`
-- and commas.
local Classes = require("./Classes")
local Node = require("./Node")
local Tree = require("./Tree")
local Unmodelled = require("../core/Unmodelled")

type Node = Node.Node

local function trim(text: string): string
	return text:match("^%s*(.-)%s*$") :: string
end

local function hasValue(node: Node, test: string): boolean
	local isAttribute, name, wanted = test:match("^%s*(%$?)([%w_]+)%s*=?%s*[\"']?(.-)[\"']?%s*$")
	local member = name and isAttribute == "" and Classes.member(node.class, name)
	local value = (node.attributes or {})[name or ""]
	if isAttribute == "" then
		value = if member and member.kind == "property" then Node.get(node, member.name) else nil
	end
	return value ~= nil and (wanted == "" or tostring(value):gsub("^Enum%.%w+%.", "") == wanted)
end

local function matches(node: Node, selector: string): boolean
	for test in selector:gmatch("%[(.-)%]") do
		if not hasValue(node, test) then
			return false
		end
	end
	for mark, name: any in selector:gsub("%b[]", ""):gmatch("([.#]?)([^.#%s]+)") do
		local holds = if mark == "#"
			then node.name == name
			elseif mark == "." then table.find(node.tags or {}, name) ~= nil
			else Node.isA(node, name)
		if not holds then
			return false
		end
	end
	return true
end

return function(root: Node, selectors: string): { any }
	if selectors:find(":%a+%(") then
		Unmodelled.report("QueryDescendants with :not or :has")
		return {}
	end
	local found = {}
	for _, selector in selectors:split(",") do
		local reached = { [root] = true }
		for combinator, step: any in trim(selector):gmatch("(>*)([^>]+)") do
			local from = reached
			reached = {}
			for ancestor in from do
				for _, node in if combinator == ">" then ancestor.children else Tree.descendants(ancestor) do
					reached[node] = reached[node] or matches(node, step) or nil :: any
				end
			end
		end
		for node in reached do
			found[node] = true
		end
	end
	local inOrder = {}
	for _, node in Tree.descendants(root) do
		if found[node] then
			table.insert(inOrder, Node.handle(node))
		end
	end
	return inOrder
end
