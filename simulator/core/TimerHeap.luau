--!strict
-- Jobs in order of due time, then of scheduling. Each knows its place, so a cancelled one leaves at once.
local TimerHeap = {}

local function isBefore(left: any, right: any): boolean
	return left.due < right.due or (left.due == right.due and left.serial < right.serial)
end

local function settle(heap: { any }, job: any, index: number)
	while index > 1 and isBefore(job, heap[index // 2]) do
		heap[index] = heap[index // 2]
		heap[index].index = index
		index //= 2
	end
	while heap[index * 2] do
		local child = index * 2
		if heap[child + 1] and isBefore(heap[child + 1], heap[child]) then
			child += 1
		end
		if not isBefore(heap[child], job) then
			break
		end
		heap[index] = heap[child]
		heap[index].index = index
		index = child
	end
	heap[index], job.index = job, index
end

function TimerHeap.insert(heap: { any }, job: any)
	table.insert(heap, job)
	settle(heap, job, #heap)
end

function TimerHeap.remove(heap: { any }, job: any)
	local last = table.remove(heap)
	if last ~= job then
		settle(heap, last, job.index)
	end
	job.index = nil
end

return TimerHeap
