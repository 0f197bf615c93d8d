-- Lends each character a shield and a banner.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Inspector = require(ReplicatedStorage.CacheInspector)
local eachPlayer = require(ReplicatedStorage.eachPlayer)

local function gearPool(name: string)
	return Inspector.Pool.shared(name, {
		size = 12,
		create = function()
			return { hitPoints = 100 }
		end,
		reset = function(gear)
			gear.hitPoints = 100
		end,
	})
end

local shields = gearPool("Shields")
local banners = gearPool("Banners")

local function equip(player: Player, character: Model)
	-- The shield is never returned, so each respawn drains the pool.
	local shield = shields:Get(character) -- leak: unreturned-object
	character:SetAttribute("Shield", shield.hitPoints)

	-- Its correct twin goes back when the character does.
	local banner = banners:Get(character)
	player.CharacterRemoving:Once(function()
		banners:Return(banner)
	end)
end

eachPlayer(function(player)
	player.CharacterAdded:Connect(function(character)
		equip(player, character)
	end)
	if player.Character then
		equip(player, player.Character)
	end
end)
