--!strict
-- `settings().Studio` and its themes. The colours are close to Studio's, not exact.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Color3 = require("../datatypes/Color3")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

-- Dark, then Light. A name with a dot is that colour under a modifier.
local PALETTE = [[
	MainBackground 2e2e2e ffffff  Titlebar 353535 e3e3e3  Dropdown 2e2e2e ffffff  Tooltip 353535 ffffff
	Notification 252525 ffffff  ScrollBar 383838 ffffff  ScrollBarBackground 292929 eeeeee  TabBar 353535 f3f3f3
	Tab 353535 f3f3f3  Tab.Selected 2e2e2e ffffff  Tab.Hover 424242 e4eefe
	RibbonTab 353535 f3f3f3  RibbonTab.Selected 2e2e2e ffffff  RibbonTabTopBar 35b5ff 00a2ff
	RibbonButton 2e2e2e ffffff  RibbonButton.Hover 424242 e4eefe  RibbonButton.Selected 1c1c1c dbdbdb
	Button 3c3c3c ffffff  Button.Hover 424242 e4eefe  Button.Pressed 292929 dbdbdb  Button.Selected 1c1c1c dbdbdb
	ButtonBorder 353535 b6b6b6  ButtonText cccccc 000000  ButtonText.Disabled 666666 a0a0a0
	MainButton 00a2ff e4eefe  MainButton.Hover 32b5ff f2f2f2  MainButton.Pressed 0074bd dbdbdb
	MainButton.Disabled 3c3c3c ffffff  ViewPortBackground 252525 a0a0a0  InputFieldBackground 252525 ffffff
	InputFieldBackground.Disabled 353535 e7e7e7  InputFieldBorder 1a1a1a c8c8c8  InputFieldBorder.Hover 3a3a3a 9a9a9a
	InputFieldBorder.Selected 35b5ff 6699ff  Item 2e2e2e ffffff  Item.Hover 424242 e4eefe  Item.Selected 0b5aaf 6894d9
	TableItem 2e2e2e ffffff  TableItem.Hover 424242 e4eefe  TableItem.Selected 0b5aaf 6894d9
	CategoryItem 353535 e9e9e9  HeaderSection 353535 f3f3f3  HeaderSection.Hover 424242 e4eefe  StatusBar 2e2e2e ffffff
	CurrentMarker 424242 e4eefe  Border 222222 b6b6b6  Separator 222222 d4d4d4  Shadow 404040 c8c8c8
	Light 404040 ffffff  Dark 222222 a0a0a0  Mid 222222 e7e7e7  Midlight 353535 f3f3f3  DropShadow 000000 000000
	MainText cccccc 000000  MainText.Disabled 555555 787878  MainText.Selected ffffff ffffff  SubText aaaaaa 666666
	SubText.Disabled 555555 a0a0a0  TitlebarText aaaaaa 000000  BrightText e5e5e5 000000  BrightText.Selected ffffff ffffff
	DimmedText 666666 888888  LinkText 35b5ff 0074bd  WarningText ff8e3c ff8000  ErrorText ff4444 ff0000
	InfoText 80d7ff 0000ff  SensitiveText d15dff a000ff  ScriptBackground 252525 ffffff  ScriptText cccccc 000000
	ScriptComment 666666 007f00  ScriptKeyword f86d7c 00007f  ScriptString adf195 7f007f  ScriptNumber ffc600 007f7f
	ScriptOperator cccccc 7f7f00  ScriptBuiltInFunction 84d6f7 00007f  ScriptFunctionName fdfbac 000000
	ScriptProperty 61a1f1 00007f  ScriptWarning ff7315 0000ff  ScriptError ff0000 ff0000  ScriptSideWidget 252525 f3f3f3
	ScriptSelectionBackground 2a2a2a 6ea1f1  ScriptSelectionText ffffff ffffff  ScriptEditorCurrentLine 2d3241 f0f0f0
	CheckedFieldBackground 252525 ffffff  CheckedFieldBorder 1a1a1a c8c8c8  CheckedFieldIndicator 35b5ff 00a2ff
	DialogButton 3c3c3c ffffff  DialogButton.Hover 424242 e4eefe  DialogButton.Pressed 292929 dbdbdb
	DialogButtonText cccccc 000000  DialogButtonText.Disabled 666666 a0a0a0  DialogButtonBorder 3c3c3c cccccc
	DialogMainButton 00a2ff 00a2ff  DialogMainButton.Hover 32b5ff 32b5ff  DialogMainButton.Pressed 0074bd 0074bd
	DialogMainButton.Disabled 3c3c3c 99daff  DialogMainButtonText ffffff ffffff
	DialogMainButtonText.Disabled 666666 ffffff  InfoBarWarningBackground fae392 fae392  InfoBarWarningText 000000 000000
	FilterButtonDefault 2e2e2e ffffff  FilterButtonHover 252525 f3f3f3  FilterButtonChecked 1a1a1a e3e3e3
	FilterButtonAccent 35b5ff 00a2ff  FilterButtonBorder 222222 b6b6b6  FilterButtonBorderAlt 3c3c3c cccccc
	DiffTextAdditionBackground 303c30 e6ffed  DiffTextDeletionBackground 481e18 ffeef0
]]

local colors: { [string]: { [string]: string } } = {}
for name, dark, light in PALETTE:gmatch("(%S+) (%x+) (%x+)") do
	colors[name :: string] = { Dark = dark :: string, Light = light :: string }
end

local function themeName(dataModel: Types.DataModel): string
	return (dataModel.studio and dataModel.studio.theme) or dataModel.options.theme or "Dark"
end

local function themeNamed(studio: Node, name: string): Node
	studio.state[name] = studio.state[name] or Node.new(studio.dataModel, "StudioTheme", name)
	return studio.state[name]
end

Classes.define("StudioTheme", {
	methods = {
		GetColor = function(theme: Node, color: any, modifier: any): any
			local name = Arguments.enum(color, 1, "StudioStyleGuideColor").Name
			local variant = Arguments.enum(modifier or "Default", 2, "StudioStyleGuideModifier").Name
			local entry = colors[`{name}.{variant}`] or colors[name]
			return if entry
				then Color3.fromHex(entry[theme.name])
				else error(`The theme colour {name} is not modelled by the simulator`, 0)
		end,
	},
})

Classes.define("Studio", {
	getters = {
		Theme = function(studio: Node): Node
			return themeNamed(studio, themeName(studio.dataModel))
		end,
	},
	methods = {
		GetAvailableThemes = function(studio: Node): { any }
			return Node.handles({ themeNamed(studio, "Light"), themeNamed(studio, "Dark") })
		end,
	},
})

Classes.define("GlobalSettings", {
	methods = {
		GetService = function(settings: Node, name: any): any
			return Node.handle(
				Tree.child(settings, name) or error(`The {name} settings are not modelled by the simulator`, 0)
			)
		end,
	},
})

local StudioTheme = {}

function StudioTheme.settings(dataModel: Types.DataModel): any
	if not dataModel.state.settings then
		local settings = Node.new(dataModel, "GlobalSettings", "Global Settings")
		dataModel.state.settings = settings
		Tree.add(settings, "Studio")
	end
	return Node.handle(dataModel.state.settings)
end

function StudioTheme.announceChange(dataModel: Types.DataModel)
	local studio = dataModel.state.settings and dataModel.state.settings.children[1]
	if studio then
		Node.changed(studio, "Theme")
		Node.fire(studio, "ThemeChanged")
	end
end

return StudioTheme
