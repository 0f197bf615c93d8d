--!strict
-- Lune replaces `coroutine.resume` with its own, which rewrites errors as text with a traceback and crashes on a
-- thread that is resuming another. This restores Luau's behaviour, except that a thrown table stays lost.
local luneResume, status = coroutine.resume, coroutine.status

local Coroutines = {}

function Coroutines.originalError(problem: any): string
	local text = tostring(problem):gsub("^runtime error: ", "")
	return text:match("^(.-)\nstack traceback:") or text
end

local function finish(ok: boolean, ...: any): (boolean, ...any)
	if ok then
		return true, ...
	end
	return false, Coroutines.originalError((...))
end

function Coroutines.resume(thread: thread, ...: any): (boolean, ...any)
	local state = status(thread)
	if state ~= "suspended" then
		return false, `cannot resume {if state == "dead" then "dead" else "non-suspended"} coroutine`
	end
	return finish(luneResume(thread, ...))
end

function Coroutines.close(thread: thread): (boolean, ...any)
	if status(thread) == "dead" then
		return true
	end
	return coroutine.close(thread)
end

return Coroutines
