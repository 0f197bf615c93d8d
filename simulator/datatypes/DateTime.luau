--!strict
-- `DateTime`. The simulated machine's time zone is UTC.
local Clocks = require("../core/Clocks")
local Context = require("../core/Context")
local Handles = require("../core/Handles")

local DATE_CODES: { [string]: string } = {
	YYYY = "%Y",
	YY = "%y",
	MMMM = "%B",
	MMM = "%b",
	MM = "%m",
	DDDD = "%j",
	DD = "%d",
	dddd = "%A",
	ddd = "%a",
	d = "%w",
	HH = "%H",
	hh = "%I",
	mm = "%M",
	ss = "%S",
	A = "%p",
}
local UNPADDED: { [string]: string } = { M = "MM", DDD = "DDDD", D = "DD", H = "HH", h = "hh", m = "mm", s = "ss" }
-- Every locale is written as American English.
local LOCAL_FORMS: { [string]: string } = {
	LT = "h:mm A",
	LTS = "h:mm:ss A",
	L = "MM/DD/YYYY",
	l = "M/D/YYYY",
	LL = "MMMM D, YYYY",
	ll = "MMM D, YYYY",
	LLL = "MMMM D, YYYY h:mm A",
	lll = "MMM D, YYYY h:mm A",
	LLLL = "dddd, MMMM D, YYYY h:mm A",
	llll = "ddd, MMM D, YYYY h:mm A",
}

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
	local seconds, at, parts = record.fields.UnixTimestamp, 1, {}
	while at <= #pattern do
		local first = pattern:sub(at, at)
		local token = pattern:match("^%b[]", at)
			or pattern:match("^LTS?", at)
			or (if first:match("%a") then pattern:match(`^{first}+`, at) :: string else first)
		local text = token:match("^%[(.*)%]$") or token
		if LOCAL_FORMS[token] then
			text = format(record, LOCAL_FORMS[token])
		elseif DATE_CODES[UNPADDED[token] or token] then
			text = os.date("!" .. DATE_CODES[UNPADDED[token] or token], seconds)
			text = if UNPADDED[token] then tostring(tonumber(text)) else text
		elseif token == "a" then
			text = os.date("!%p", seconds):lower()
		elseif first == "S" then
			text = string.format("%03d", record.fields.UnixTimestampMillis % 1000):sub(1, #token)
		end
		table.insert(parts, text)
		at += #token
	end
	return table.concat(parts)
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
		local parts: { any } = { text:match("^(%d+)-(%d+)-(%d+)T?(%d*):?(%d*):?(%d*)%.?(%d?%d?%d?)") }
		for index, digits in parts do
			parts[index] = tonumber(digits) or 0
		end
		return if parts[1] then fromParts(table.unpack(parts)) else nil
	end,
	now = function(): any
		return fromMillis(Clocks.unix(Context.require("DateTime.now").vm.dataModel) * 1000)
	end,
})
