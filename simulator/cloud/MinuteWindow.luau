--!strict
-- A total over the last sixty seconds.
export type MinuteWindow = { total: number, first: number, last: number, times: { number }, amounts: { number } }

local MinuteWindow = {}

function MinuteWindow.new(): MinuteWindow
	return { total = 0, first = 1, last = 0, times = {}, amounts = {} }
end

function MinuteWindow.tryAdd(window: MinuteWindow, now: number, amount: number, limit: number): boolean
	while window.first <= window.last and window.times[window.first] <= now - 60 do
		window.total -= window.amounts[window.first]
		window.times[window.first], window.amounts[window.first] = nil, nil
		window.first += 1
	end
	if window.total + amount > limit then
		return false
	end
	window.last += 1
	window.times[window.last], window.amounts[window.last] = now, amount
	window.total += amount
	return true
end

return MinuteWindow
