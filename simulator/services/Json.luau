--!strict
-- The engine's JSON, which accepts and rejects other values than Lune's.
local Boundary = require("../network/Boundary")
local serde = require("@lune/serde")

local MAX_DEPTH = 120
local ESCAPES: { [string]: string } =
	{ ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ["\b"] = "\\b", ["\f"] = "\\f" }
for code = 0, 31 do
	ESCAPES[string.char(code)] = ESCAPES[string.char(code)] or string.format("\\u%04x", code)
end
local BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
local NON_FINITE: { [string]: number } = { nan = 0 / 0, inf = math.huge, ["-inf"] = -math.huge }

local function toBase64(bytes: string): string
	return (
		bytes:gsub("..?.?", function(group: string): string
			local bits, text = string.unpack(">I3", group .. "\0\0") :: number, ""
			for index = 1, #group + 1 do
				local digit = bit32.extract(bits, 24 - index * 6, 6) + 1
				text ..= BASE64:sub(digit, digit)
			end
			return text .. string.rep("=", 3 - #group)
		end)
	)
end

local function fromBase64(text: string): string
	return (
		text:gsub("=", ""):gsub("..?.?.?", function(group: string): string
			local bits = 0
			for index = 1, #group do
				bits += ((BASE64:find(group:sub(index, index), 1, true) or 1) - 1) * 2 ^ (24 - index * 6)
			end
			return string.pack(">I3", bits):sub(1, #group - 1)
		end)
	)
end

local function quote(text: string): string
	if not utf8.len(text) then
		error("Can't convert to JSON", 0)
	end
	return `"{text:gsub('[%z\1-\31"\\]', ESCAPES)}"`
end

local function encodeNumber(number: number): string
	if number ~= number or math.abs(number) == math.huge then
		return `\{"m":null,"t":"numeric","v":"{if number ~= number then "nan" else tostring(number)}"}`
	end
	return string.format("%.17g", number)
end

local function encode(value: any, path: { [any]: boolean }, depth: number): string
	local kind = type(value)
	if kind == "string" then
		return quote(value)
	elseif kind == "number" then
		return encodeNumber(value)
	elseif kind == "boolean" then
		return tostring(value)
	elseif kind == "buffer" then
		return `\{"m":null,"t":"buffer","base64":"{toBase64(buffer.tostring(value))}"}`
	elseif kind ~= "table" then
		return "null"
	elseif path[value] then
		error("tables cannot be cyclic", 0)
	elseif depth > MAX_DEPTH then
		error("Can't convert to JSON", 0)
	end
	path[value] = true
	local length, fields = Boundary.entries(value)
	local parts = table.create(length)
	for index = 1, length do
		parts[index] = encode(rawget(value, index), path, depth + 1)
	end
	for key, field in fields or {} do
		table.insert(parts, `{quote(key)}:{encode(field, path, depth + 1)}`)
	end
	path[value] = nil
	return if length > 0 or #parts == 0 then `[{table.concat(parts, ",")}]` else `\{{table.concat(parts, ",")}}`
end

local function restoreTagged(value: any, decodesNonFinite: boolean?): any
	if type(value) ~= "table" then
		return value
	elseif value.t == "buffer" and type(value.base64) == "string" then
		return buffer.fromstring(fromBase64(value.base64))
	elseif value.t == "numeric" and decodesNonFinite and NON_FINITE[value.v] then
		return NON_FINITE[value.v]
	end
	for key, field in value do
		value[key] = restoreTagged(field, decodesNonFinite)
	end
	return value
end

local Json = {}

function Json.encode(value: any): string
	return encode(value, {}, 1)
end

function Json.decode(text: string, decodesNonFinite: boolean?): any
	local ok, value = pcall(serde.decode, "json", text)
	if not ok then
		error("Can't parse JSON", 0)
	end
	return if text:find('"m":null', 1, true) then restoreTagged(value, decodesNonFinite) else value
end

return Json
