--!strict
-- `DateTime`. The simulated machine's time zone is UTC.
local Clocks = require("../core/Clocks")
local Context = require("../core/Context")
local Handles = require("../core/Handles")

local FORMAT_TOKENS: { [string]: string } =
	{ YYYY = "%Y", MM = "%m", DD = "%d", HH = "%H", mm = "%M", ss = "%S", MMM = "%b", MMMM = "%B", dddd = "%A" }

type Moment = { fields: { UnixTimestamp: number, UnixTimestampMillis: number } }

local function toTable(record: Moment): { [string]: number }
	local date = os.date("!*t", record.fields.UnixTimestamp)
	return {
		Year = date.year,
		Month = date.month,
		Day = date.day,
		Hour = date.hour,
		Minute = date.min,
		Second = date.sec,
		Millisecond = record.fields.UnixTimestampMillis % 1000,
	}
end

local function format(record: Moment, pattern: string): string
	return (
		pattern:gsub("%a+", function(token: string): string
			local code = FORMAT_TOKENS[token] or error(`The date format {token} is not modelled by the simulator`, 0)
			return os.date("!" .. code, record.fields.UnixTimestamp)
		end)
	)
end

local newDateTime = Handles.defineType("DateTime", {
	ToUniversalTime = toTable,
	ToLocalTime = toTable,
	FormatUniversalTime = format,
	FormatLocalTime = format,
	ToIsoDate = function(record: Moment): string
		return os.date("!%Y-%m-%dT%H:%M:%SZ", record.fields.UnixTimestamp)
	end,
}, {
	__eq = function(left: any, right: any): boolean
		return Handles.typeOf(right) == "DateTime" and left.UnixTimestampMillis == right.UnixTimestampMillis
	end,
})

local function fromMillis(millis: number): any
	return newDateTime({ fields = { UnixTimestamp = millis // 1000, UnixTimestampMillis = math.floor(millis) } })
end

local function fromParts(
	year: number?,
	month: number?,
	day: number?,
	hour: number?,
	min: number?,
	sec: number?,
	millis: number?
): any
	local date: any =
		{ year = year or 1970, month = month or 1, day = day or 1, hour = hour or 0, min = min or 0, sec = sec or 0 }
	return fromMillis(os.time(date) * 1000 + (millis or 0))
end

return table.freeze({
	fromUnixTimestampMillis = fromMillis,
	fromUniversalTime = fromParts,
	fromLocalTime = fromParts,
	fromUnixTimestamp = function(seconds: number): any
		return fromMillis(seconds * 1000)
	end,
	fromIsoDate = function(text: string): any
		local parts: { any } = { text:match("^(%d+)-(%d+)-(%d+)T(%d+):(%d+):(%d+)Z$") }
		return if parts[1] then fromParts(table.unpack(parts)) else nil
	end,
	now = function(): any
		return fromMillis(Clocks.unix(Context.require("DateTime.now").vm.dataModel) * 1000)
	end,
})
