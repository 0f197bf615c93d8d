--!strict
-- Points and sizes are native vectors: they allocate nothing, compare by value and are 32-bit, as in the engine.

export type Axis = "x" | "y"
export type Rect = { min: vector, max: vector }

local geometry = {}

geometry.AXES = { "x", "y" } :: { Axis }
geometry.UNLIMITED = vector.create(math.huge, math.huge, 0)
-- Differences below this are rounding.
geometry.EPSILON = 0.01

function geometry.xy(x: number, y: number): vector
	return vector.create(x, y, 0)
end

function geometry.across(axis: Axis): Axis
	return if axis == "x" then "y" else "x"
end

function geometry.along(value: vector, axis: Axis): number
	return if axis == "x" then value.x else value.y
end

function geometry.with(value: vector, axis: Axis, length: number): vector
	return if axis == "x" then vector.create(length, value.y, 0) else vector.create(value.x, length, 0)
end

function geometry.fromAxis(axis: Axis, along: number, across: number): vector
	return if axis == "x" then vector.create(along, across, 0) else vector.create(across, along, 0)
end

function geometry.clamp(value: vector, most: vector): vector
	return vector.max(vector.min(value, most), vector.zero)
end

function geometry.rect(position: vector, size: vector): Rect
	return { min = position, max = position + size }
end

function geometry.shift(rect: Rect, by: vector): Rect
	return { min = rect.min + by, max = rect.max + by }
end

function geometry.centre(rect: Rect): vector
	return (rect.min + rect.max) / 2
end

-- Nil when the two share no area.
function geometry.intersect(a: Rect, b: Rect): Rect?
	local min, max = vector.max(a.min, b.min), vector.min(a.max, b.max)
	return if max.x > min.x and max.y > min.y then { min = min, max = max } else nil
end

function geometry.holdsPoint(rect: Rect, point: vector): boolean
	return point.x >= rect.min.x and point.x < rect.max.x and point.y >= rect.min.y and point.y < rect.max.y
end

-- How far `inner` sticks out of `outer` on each axis.
function geometry.excess(inner: Rect, outer: Rect): vector
	return vector.max(outer.min - inner.min, inner.max - outer.max, vector.zero)
end

function geometry.encloses(outer: Rect, inner: Rect): boolean
	return vector.magnitude(geometry.excess(inner, outer)) < geometry.EPSILON
end

function geometry.rotate(point: vector, pivot: vector, degrees: number): vector
	local sin, cos = math.sin(math.rad(degrees)), math.cos(math.rad(degrees))
	local arm = point - pivot
	return pivot + vector.create(arm.x * cos - arm.y * sin, arm.x * sin + arm.y * cos, 0)
end

local SHARE_BEFORE: { [string]: number } =
	{ Left = 0, Top = 0, Start = 0, Center = 0.5, Right = 1, Bottom = 1, End = 1 }

-- Where something starts, given the name of an alignment and the room left over.
function geometry.align(alignment: string, spare: number): number
	return SHARE_BEFORE[alignment] * spare
end

return geometry
