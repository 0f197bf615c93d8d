// Enough of the engine's properties to tell `a.Property` from `a.Child`.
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
