--!strict
-- Runs one spec file with TestEZ and ends with its counts in the form that scripts/test.ts reads.
local process = require("@lune/process")
local requireCompiled = require("./loadSpecs")

local file = process.args[1]
local TestPlanner = requireCompiled("include/node_modules/@rbxts/testez/src/TestPlanner")
local TestRunner = requireCompiled("include/node_modules/@rbxts/testez/src/TestRunner")

local spec = { method = requireCompiled(file), path = { file }, pathStringForSorting = file }
local results = TestRunner.runPlan(TestPlanner.createPlan({ spec }, process.env.TEST_NAME))

local failed = 0
results:visitAllNodes(function(node: any)
	for _, message in node.errors do
		failed += 1
		local withoutRunner = message:gsub("\n[^\n]*testez%.src[^\n]*", ""):gsub("\n[^\n]*support/runSpec[^\n]*", "")
		print(`  x {node.planNode:getFullName()}\n{withoutRunner}`)
	end
end)
print(`# pass {results.successCount}\n# fail {failed}`)
process.exit(if failed > 0 then 1 else 0)
