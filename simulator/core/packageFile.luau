--!strict
-- Finds a file of a development dependency. The npm package has none installed, and carries copies in dist/vendor.
local fs = require("@lune/fs")

local isCheckout = fs.isDir("scripts/steps")

-- `path` starts with "node_modules/".
return function(path: string): string
	return if isCheckout then path else (path:gsub("^node_modules/", "dist/vendor/"))
end
