// What is known of the engine's Instances: enough to tell `a.Property` from `a.Child`, and what comes and goes.
import { wordSet } from "./wordSet";

/** Of Instances in general, and of Players, Models, parts, Humanoids and value objects. */
export const PROPERTIES = wordSet(
	`Name name ClassName className Parent parent Archivable Changed ChildAdded ChildRemoved DescendantAdded
	DescendantRemoving AncestryChanged Destroying AttributeChanged
	UserId userId DisplayName AccountAge Character character Team TeamColor Neutral MembershipType LocaleId FollowUserId
	HasVerifiedBadge PartyId RespawnLocation ReplicationFocus CameraMode CameraMaxZoomDistance CameraMinZoomDistance
	CharacterAppearanceId GameplayPaused DataReady CharacterAdded CharacterRemoving CharacterAppearanceLoaded Chatted
	AgeChecked AutoJumpEnabled CanLoadCharacterAppearance DevCameraOcclusionMode DevComputerCameraMode
	DevComputerMovementMode DevEnableMouseLock DevTouchCameraMode DevTouchMovementMode HasRobloxSubscription
	HealthDisplayDistance NameDisplayDistance OsPlatform User ModelStreamingMode LevelOfDetail
	Idled OnTeleport GetRankInGroup GetRoleInGroup IsInGroup Kick GetAttribute
	PrimaryPart WorldPivot Position CFrame Size Orientation Rotation Velocity AssemblyLinearVelocity Color BrickColor
	Material Anchored Transparency Touched RootPart MoveDirection Health MaxHealth WalkSpeed Died Value value`,
);

/** Properties that point at different Instances as the game goes on. */
export const SHIFTING_PROPERTIES = wordSet(
	"Value Occupant SeatPart Target Adornee CameraSubject SelectedObject Instance Part0 Part1 Team",
);

/** Properties that only work, or only make sense, once an Instance has its parent. */
export const SET_AFTER_PARENT = wordSet(
	`Parent parent Disabled Enabled Playing TimePosition CanvasPosition PrimaryPart CurrentCamera Velocity RotVelocity
	AssemblyLinearVelocity AssemblyAngularVelocity WorldPosition WorldCFrame OnServerInvoke OnClientInvoke OnInvoke`,
);

/** Services whose contents are neither replicated, simulated nor drawn. */
export const DORMANT_SERVICES = wordSet("ServerStorage ServerScriptService");

/** Services that are known by name, however the script came by them. Tags are listed only in the running game. */
export const LIVE_SERVICES = wordSet(
	"workspace Workspace Lighting ReplicatedStorage SoundService Teams CollectionService",
);

/** The children of `game` that hold scripts or fire events, and so can start a path. */
export const SERVICES = wordSet(
	`Workspace Players Lighting ReplicatedFirst ReplicatedStorage ServerScriptService ServerStorage StarterGui StarterPack
	StarterPlayer SoundService Chat TextChatService Teams RunService UserInputService CollectionService`,
);

/** For the containers that a player is given, where their contents are copied from. */
export const STARTERS: Record<string, ReadonlyArray<string> | undefined> = {
	PlayerScripts: ["StarterPlayer", "StarterPlayerScripts"],
	PlayerGui: ["StarterGui"],
};

/** Ancestors whose scripts are destroyed at each respawn, with all their connections, threads and tables. */
export const REMADE_ON_RESPAWN = wordSet("StarterCharacterScripts StarterPack StarterGear StarterGui Backpack Tool");

/** Where a Script does not run, so that it is there to be cloned. */
export const TEMPLATE_SERVICES = wordSet("ServerStorage ReplicatedStorage");

/** Where Instances come and go for as long as the game runs. */
export const BUSY_CONTAINERS = wordSet("workspace Workspace PlayerGui");

/** What a Player is given anew with each character. */
export const PER_CHARACTER = wordSet("Character character Backpack");

/** Names that only code on a client has a use for. */
export const CLIENT_MEMBERS = ["LocalPlayer", "OnClientEvent", "RenderStepped", "InputBegan", "FireServer"];

/** Methods of the engine that a project's own function of the same name is not taken for. */
export const ENGINE_METHODS = wordSet(
	`LoadAnimation LoadCharacter TakeDamage MoveTo GetAsync UpdateAsync RemoveAsync ClearAllChildren AddTag RemoveTag
	GetPlayerByUserId SetPrimaryPartCFrame GetFullName AddItem EquipTool UnequipTools ChangeState GetState SetCore
	Play Stop Pause Fire Invoke Wait Kick Emit Create Lerp sub gsub find match lower upper split`,
);

/** Methods that only an Instance has. */
export const INSTANCE_METHODS = wordSet("IsA GetAttribute GetChildren GetDescendants GetPropertyChangedSignal");

/** The setting by which a property puts an Instance out of sight. */
export const HIDING_VALUES: Record<string, string | undefined> = {
	Visible: "false",
	Enabled: "false",
	Transparency: "1",
	TextTransparency: "1",
	ImageTransparency: "1",
	GroupTransparency: "1",
	Volume: "0",
};

/** Classes that the engine removes by itself. */
export const SELF_REMOVING_CLASSES = wordSet("Explosion");

/** Parts of which each character has its own. */
export const BODY_PARTS = wordSet("HumanoidRootPart Head Torso UpperTorso");

/** Methods that give a Player. */
export const PLAYER_FINDERS = wordSet("GetPlayerFromCharacter playerFromCharacter GetPlayerByUserId");

/** Only a Player has these. */
export const PLAYER_MEMBERS = wordSet("CharacterAdded LoadCharacter Kick PlayerGui leaderstats");

/** Members by which code asks whether a player is still there. */
export const PRESENCE_MEMBERS = wordSet("Parent IsDescendantOf GetPlayerByUserId FindFirstChild Character IsActive");

/** Properties that stop an Instance from firing its events. */
export const SWITCHES = ["Enabled", "CanTouch"];

/** Globals that are Instances. */
export const INSTANCE_GLOBALS = wordSet("game Game workspace Workspace script plugin");
