--!strict
-- Studio's Luau is newer than Lune's. This rewrites the newer syntax on the line that the compiler refused, in a way
-- that changes no behaviour and no line number. Gives nil if there is none.
local function dropTypeArguments(line: string): string
	return (
		line:gsub("(%b<>)(%s*%(?)", function(arguments: string, rest: string): string?
			return if arguments:match("^<<.*>>$") then rest else nil
		end)
	)
end

return function(source: string, lineNumber: number): string?
	local lines = source:split("\n")
	local line = lines[lineNumber]
	if not line then
		return nil
	end
	lines[lineNumber] = dropTypeArguments((line:gsub("%f[%w_.:]const(%s+[%a_])", "local%1")))
	return if lines[lineNumber] ~= line then table.concat(lines, "\n") else nil
end
