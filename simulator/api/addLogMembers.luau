--!strict
-- Adds the Log members of studioTypes.d.ts, for the DataModels that `includes` accepts.
local Types = require("../core/Types")

return function(members: { [string]: any }, source: Types.DataModel, includes: (Types.DataModel) -> boolean)
	local function lines(kind: string?): { string }
		local texts = {}
		for _, entry in source.log do
			if includes(entry.dataModel) and entry.kind == (kind or entry.kind) then
				table.insert(texts, entry.text)
			end
		end
		return texts
	end

	function members.output(): { string }
		return lines()
	end

	function members.warnings(): { string }
		return lines("warning")
	end

	function members.takeErrors(): { string }
		local taken, left = {}, {}
		for _, entry in source.universe.errors do
			if includes(entry.dataModel) then
				table.insert(taken, entry.text)
			else
				table.insert(left, entry)
			end
		end
		source.universe.errors = left
		return taken
	end
end
