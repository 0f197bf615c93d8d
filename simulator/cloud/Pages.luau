--!strict
-- The Pages that listings give. The rows are those of the first request, and each further page costs another.
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")

type Node = Node.Node

export type Listing<Row> = {
	rows: { Row },
	pageSize: number,
	-- Gives a script's own copy of a row.
	present: (row: Row) -> any,
	-- Makes the request for a further page of so many rows.
	request: (rows: number) -> (),
	cursorOf: ((row: Row) -> string)?,
}

local Pages = {}

function Pages.new<Row>(dataModel: any, className: string, listing: Listing<Row>): any
	local pages = Node.new(dataModel, className)
	pages.state = { listing = listing, first = 1 }
	return Node.handle(pages)
end

-- An Instance with read-only properties, which is what most listings' rows are.
function Pages.record(dataModel: any, className: string, properties: { [string]: any }): any
	local node = Node.new(dataModel, className)
	node.properties = properties
	return Node.handle(node)
end

local function lastIndex(pages: Node): number
	local listing = pages.state.listing
	return math.min(pages.state.first + listing.pageSize - 1, #listing.rows)
end

local function isFinished(pages: Node): boolean
	return lastIndex(pages) == #pages.state.listing.rows
end

local function cursor(pages: Node): string
	local listing = pages.state.listing
	return if isFinished(pages) then "" else listing.cursorOf(listing.rows[lastIndex(pages)])
end

local methods = {}

function methods.GetCurrentPage(pages: Node): any
	local page, listing = {}, pages.state.listing
	for index = pages.state.first, lastIndex(pages) do
		table.insert(page, listing.present(listing.rows[index]))
	end
	return page
end

function methods.AdvanceToNextPageAsync(pages: Node)
	if isFinished(pages) then
		error("No pages to advance to", 0)
	end
	local listing, last = pages.state.listing, lastIndex(pages)
	listing.request(math.min(listing.pageSize, #listing.rows - last))
	pages.state.first = last + 1
end

for _, className in { "DataStorePages", "DataStoreVersionPages", "MemoryStoreHashMapPages" } do
	Classes.define(className, { getters = { IsFinished = isFinished }, methods = methods :: any })
end
for _, className in { "DataStoreKeyPages", "DataStoreListingPages" } do
	Classes.define(className, { getters = { IsFinished = isFinished, Cursor = cursor }, methods = methods :: any })
end

return Pages
