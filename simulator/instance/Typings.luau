--!strict
-- Reads the engine's API from the installed roblox-ts typings. They have what Lune's reflection database lacks:
-- methods, events, security levels and the newest classes.
local fs = require("@lune/fs")
local packageFile = require("../core/packageFile")

export type Level = "None" | "PluginSecurity"
-- A method's `typeText` is what it returns.
export type Member = { kind: string, typeText: string, isReadOnly: boolean, threadSafety: string?, yields: boolean? }
type Interface = { superclass: string?, members: { [string]: Member } }
type File = { text: string, starts: { [string]: number }, interfaces: { [string]: Interface } }

local FOLDER = "node_modules/@rbxts/types/include"
local RENAMED: { [string]: string } = { Object = "RBXObject", RBXObject = "Object" }

-- Read now, because a lookup may come from a metamethod, which cannot wait for a file.
local texts: { [string]: string } = {}
for _, name in { "None", "PluginSecurity", "enums" } do
	texts[name] = fs.readFile(packageFile(`{FOLDER}/generated/{name}.d.ts`))
end
texts.roblox = fs.readFile(packageFile(`{FOLDER}/roblox.d.ts`))
local opened: { [string]: File } = {}

local function open(name: string, declaration: string): File
	if not opened[name] then
		local text = texts[name]
		local starts = {}
		local _, last = text:find(declaration, 1, true)
		while last do
			starts[text:match("^[%w_]*", last + 1) :: string] = last
			_, last = text:find(declaration, last, true)
		end
		opened[name] = { text = text, starts = starts, interfaces = {} }
	end
	return opened[name]
end

local function blockAt(file: File, start: number, closing: string): string
	return file.text:sub(start, (file.text:find(closing, start, true)))
end

local function parseMember(line: string): (string?, Member?)
	local getterName, getterType = line:match("^get ([%w_]+)%(%): (.*);")
	if getterName then
		return getterName, { kind = "property", typeText = getterType :: string, isReadOnly = true }
	end
	local declaration, readOnlyMarks = line:gsub("^readonly ", "")
	local name, rest = declaration:match("^([%w_]+)%??(.*)")
	if not name or not rest then
		return nil, nil
	end
	local typeText = rest:match("^: (.-);?%s*$") or rest:match("^[^(]*%b(): (.-);?%s*$") or ""
	local kind = if rest:match("^[(<]")
		then "method"
		elseif name == "Changed" or typeText:match("^RBXScriptSignal") then "event"
		elseif typeText:match("^%(") or name:match("^On%a*Invoke$") or typeText:match("^Callback") then "callback"
		else "property"
	return name, { kind = kind, typeText = typeText, isReadOnly = readOnlyMarks > 0 }
end

local Typings = {}

function Typings.interface(level: Level, className: string): Interface?
	local file = open(level, "\ninterface ")
	local start = file.starts[RENAMED[className] or className]
	if start and not file.interfaces[className] then
		local block = blockAt(file, start, "\n}\n")
		local superclass = block:match("^[^\n]* extends (%w+)")
		local members = {}
		local commentStart = 1
		for lineStart: any, line: any, lineEnd in block:gmatch("\n    ()(%a[^\n]*)()") do
			-- A long declaration goes on until the bracket that closes it, which stands first on a line.
			local whole = if line:find("[%[{(<]$") then block:match("^.-\n    [%]})>][^\n]*;", lineStart) else nil
			local name, member = parseMember(if whole then (whole:gsub("%s+", " ")) else line)
			if name and member then
				-- Only the first of a method's overloads has a comment.
				local comment = block:sub(commentStart, lineEnd :: any)
				member.threadSafety = comment:match("ThreadSafety%*%*: (%a+)")
				member.yields = comment:find("Tags%*%*:[^\n]*Yields") ~= nil
				members[name] = members[name] or member
			end
			commentStart = lineEnd :: any
		end
		file.interfaces[className] =
			{ superclass = superclass and (RENAMED[superclass] or superclass), members = members }
	end
	return file.interfaces[className]
end

function Typings.member(level: Level, className: string, name: string): Member?
	local interface = Typings.interface(level, className)
	return interface and interface.members[name]
end

-- The value of each item, and the item that each former name stands for.
function Typings.enumItems(name: string): ({ [string]: number }?, { [string]: string })
	local file = open("enums", "\n    export namespace ")
	local items, formerNames = {}, {}
	if not file.starts[name] then
		return nil, formerNames
	end
	local block = blockAt(file, file.starts[name], "\n    }")
	for itemName, value in block:gmatch('Name: "([%w_]+)";%s+Value: (%-?%d+)') do
		items[itemName] = tonumber(value) :: number
	end
	for spelling: any, itemName: any in block:gmatch("export const ([%w_]+): ([%w_]+);") do
		formerNames[spelling] = if spelling ~= itemName then itemName else nil
	end
	return items, formerNames
end

function Typings.enumNames(): { string }
	local names = {}
	for name in open("enums", "\n    export namespace ").starts do
		table.insert(names, name)
	end
	table.sort(names)
	return names
end

local function withoutComments(text: string): string
	return (text:gsub("/%*.-%*/", ""):gsub("%s+", " "))
end

-- The fields of a dictionary that engine methods return, such as `ProductInfo`, with the inherited ones last.
function Typings.record(name: string): string?
	local file = open("roblox", "\ninterface ")
	local block = file.starts[name] and withoutComments(blockAt(file, file.starts[name], "\n}"))
	local base = block and block:match("^[^{]* extends ([%w_]+)")
	return block and (block:match("{(.*)") or "") .. (base and Typings.record(base) or "")
end

-- What a named type stands for.
function Typings.alias(name: string): string?
	local file = open("roblox", "\ninterface ")
	local _, start = file.text:find(`\ntype {name} =`, 1, true)
	return start and withoutComments(blockAt(file, start + 1, ";\n\n")):match("^(.-);? ?$")
end

return Typings
