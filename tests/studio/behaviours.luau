--!strict
-- Every file that defines class behaviour or hooks. Loading them is what installs them.
require("./gui/classes")
require("./instance/ScriptAccess")
require("./instance/attributeBehaviour")
require("./instance/instanceBehaviour")
require("./instance/searchBehaviour")
require("./network/bindables")
require("./network/remotes")
require("./players/humanoidBehaviour")
require("./players/playerBehaviour")
require("./plugin/pluginBehaviour")
require("./plugin/studioServices")
require("./services/CollectionService")
require("./services/Debris")
require("./services/Game")
require("./services/RunService")
require("./services/SceneAnalysisService")
require("./services/Stats")
require("./services/Workspace")
require("./services/logging")

return {}
