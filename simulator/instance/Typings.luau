--!strict
-- Reads the engine's API from the installed roblox-ts typings. They have what Lune's reflection database lacks:
-- methods, events, security levels and the newest classes.
local fs = require("@lune/fs")

export type Level = "None" | "PluginSecurity"
export type Member = { kind: string, typeText: string, isReadOnly: boolean, threadSafety: string? }
type Interface = { superclass: string?, members: { [string]: Member } }
type File = { text: string, starts: { [string]: number }, interfaces: { [string]: Interface } }

local FOLDER = "node_modules/@rbxts/types/include/generated"
local RENAMED: { [string]: string } = { Object = "RBXObject", RBXObject = "Object" }

-- Read now, because a lookup may come from a metamethod, which cannot wait for a file.
local texts: { [string]: string } = {}
for _, name in { "None", "PluginSecurity", "enums" } do
	texts[name] = fs.readFile(`{FOLDER}/{name}.d.ts`)
end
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
	local typeText = rest:match("^: (.-);?%s*$") or ""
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
		local block = blockAt(file, start, "\n}")
		local superclass = block:match("^[^\n]* extends (%w+)")
		local members = {}
		local commentStart = 1
		for line, lineEnd in block:gmatch("\n    (%a[^\n]*)()") do
			local name, member = parseMember(line :: string)
			if name and member then
				-- Only the first of a method's overloads has a comment.
				local stated = block:sub(commentStart, lineEnd :: any):match("ThreadSafety%*%*: (%a+)")
				member.threadSafety = stated or (members[name] and members[name].threadSafety)
				members[name] = member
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

function Typings.enumItems(name: string): { [string]: number }?
	local file = open("enums", "\n    export namespace ")
	if not file.starts[name] then
		return nil
	end
	local items = {}
	for itemName, value in blockAt(file, file.starts[name], "\n    }"):gmatch('Name: "([%w_]+)";%s+Value: (%-?%d+)') do
		items[itemName] = tonumber(value) :: number
	end
	return items
end

return Typings
