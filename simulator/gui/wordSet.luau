--!strict
local function wordSet(words: string): { [string]: boolean }
	local set = {}
	for word in words:gmatch("%S+") do
		set[word] = true
	end
	return set
end

return wordSet
