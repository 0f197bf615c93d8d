--!strict
-- Traces one script with the built plugin's rewriter, and has Luau's own compiler check both versions.
local loadModel = require("./loadModel")
local luau = require("@lune/luau")
local process = require("@lune/process")

export type Traced = { source: string, skipped: string? }

local root, requireModule = loadModel(process.args[1])
local traceSource = requireModule(root.analysis.trace.traceSource).traceSource

local function compileError(source: string): string?
	local compiles, problem = pcall(luau.compile, source, nil)
	return if compiles then nil else tostring(problem):match("[^\n]*")
end

return function(source: string): Traced
	local traced: Traced = traceSource(source)
	-- Tracing adds a local or two, which can take a function past one of Luau's limits. A script that Lune
	-- cannot compile either way uses syntax newer than Lune, and there the rewriter's word stands.
	local problem = traced.source ~= source and compileError(traced.source)
	if problem and not compileError(source) then
		return { source = source, skipped = `it would not compile once traced ({problem})` }
	end
	return traced
end
