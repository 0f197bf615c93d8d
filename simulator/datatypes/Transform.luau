--!strict
-- The arithmetic behind CFrame: a position, and the three columns of a rotation.
export type Transform = { p: vector, x: vector, y: vector, z: vector }

local create, dot, cross, normalize = vector.create, vector.dot, vector.cross, vector.normalize
local X, Y, Z = create(1, 0, 0), create(0, 1, 0), create(0, 0, 1)
local AXES: { [string]: vector } = { X = X, Y = Y, Z = Z }
local NEARLY_ONE = 0.9999995

local Transform = {}

function Transform.at(position: vector): Transform
	return { p = position, x = X, y = Y, z = Z }
end

function Transform.movedTo(transform: Transform, position: vector): Transform
	return { p = position, x = transform.x, y = transform.y, z = transform.z }
end

local function rotate(transform: Transform, direction: vector): vector
	return transform.x * direction.x + transform.y * direction.y + transform.z * direction.z
end
Transform.rotate = rotate

function Transform.unrotate(transform: Transform, direction: vector): vector
	return create(dot(transform.x, direction), dot(transform.y, direction), dot(transform.z, direction))
end

function Transform.multiply(left: Transform, right: Transform): Transform
	return {
		p = left.p + rotate(left, right.p),
		x = rotate(left, right.x),
		y = rotate(left, right.y),
		z = rotate(left, right.z),
	}
end

function Transform.inverse(transform: Transform): Transform
	local x, y, z = transform.x, transform.y, transform.z
	return {
		p = -Transform.unrotate(transform, transform.p),
		x = create(x.x, y.x, z.x),
		y = create(x.y, y.y, z.y),
		z = create(x.z, y.z, z.z),
	}
end

function Transform.fromQuaternion(position: vector, axis: vector, w: number): Transform
	local scale = 2 / (dot(axis, axis) + w * w)
	local function turn(direction: vector): vector
		return direction + cross(axis, cross(axis, direction) + direction * w) * scale
	end
	return { p = position, x = turn(X), y = turn(Y), z = turn(Z) }
end

function Transform.fromAxisAngle(axis: vector, angle: number): Transform
	if angle == 0 or axis == vector.zero then
		return Transform.at(vector.zero)
	end
	return Transform.fromQuaternion(vector.zero, normalize(axis) * math.sin(angle / 2), math.cos(angle / 2))
end

function Transform.toAxisAngle(transform: Transform): (vector, number)
	local x, y, z = transform.x, transform.y, transform.z
	local twiceSine = create(y.z - z.y, z.x - x.z, x.y - y.x)
	local angle = math.atan2(vector.magnitude(twiceSine), x.x + y.y + z.z - 1)
	if angle < 3 then
		return if twiceSine == vector.zero then X else normalize(twiceSine), angle
	end
	-- Near half a turn the sine says little, but the symmetric part of the matrix still lies along the axis.
	local name = if x.x >= y.y and x.x >= z.z then "X" elseif y.y >= z.z then "Y" else "Z"
	local unit = AXES[name]
	local axis = normalize(rotate(transform, unit) + Transform.unrotate(transform, unit) - unit * 2 * math.cos(angle))
	return if dot(axis, twiceSine) < 0 then -axis else axis, angle
end

-- `order` names the axes as they are multiplied, such as "YXZ".
function Transform.fromAngles(angles: vector, order: string): Transform
	local result = Transform.at(vector.zero)
	for index = 1, 3 do
		local axis = AXES[order:sub(index, index)]
		if dot(angles, axis) ~= 0 then
			result = Transform.multiply(result, Transform.fromAxisAngle(axis, dot(angles, axis)))
		end
	end
	return result
end

function Transform.toAngles(transform: Transform, order: string): (number, number, number)
	local first, second, third = AXES[order:sub(1, 1)], AXES[order:sub(2, 2)], AXES[order:sub(3, 3)]
	local sign = dot(cross(first, second), third)
	local function entry(row: vector, column: vector): number
		return dot(row, rotate(transform, column))
	end
	local sine = math.clamp(sign * entry(first, third), -1, 1)
	local firstAngle, thirdAngle = math.atan2(sign * entry(third, second), entry(second, second)), 0
	if math.abs(sine) < NEARLY_ONE then
		firstAngle = math.atan2(-sign * entry(second, third), entry(third, third))
		thirdAngle = math.atan2(-sign * entry(first, second), entry(first, first))
	end
	local angles = first * firstAngle + second * math.asin(sine) + third * thirdAngle
	return angles.x, angles.y, angles.z
end

function Transform.lookAlong(position: vector, direction: vector, up: vector): Transform
	if direction == vector.zero then
		return Transform.at(position)
	end
	local z = -normalize(direction)
	local side = cross(up, z)
	local x = normalize(if vector.magnitude(side) > 1e-6 then side else cross(if math.abs(z.z) < 0.9 then Z else Y, z))
	return { p = position, x = x, y = cross(z, x), z = z }
end

function Transform.lerp(from: Transform, to: Transform, alpha: number): Transform
	local axis, angle = Transform.toAxisAngle(Transform.multiply(Transform.inverse(from), to))
	local turned = Transform.multiply(from, Transform.fromAxisAngle(axis, angle * alpha))
	turned.p = from.p + (to.p - from.p) * alpha
	return turned
end

return Transform
