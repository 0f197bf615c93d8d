import { expectEqual } from "../support/assertions";
import { runScript } from "./runScript";

/** Each is Luau that must be true. */
const FACTS = [
	"({ [Vector3.new(1, 2, 3)] = true })[Vector3.one + Vector3.new(0, 1, 2)]",
	"(function(unit) return unit ~= unit end)(Vector3.zero.Unit)",
	"Vector3.new(7, 8, 9) // 2 == Vector3.new(3, 4, 4) and 2 / Vector2.new(1, 4) == Vector2.new(2, 0.5)",
	"Vector3.FromNormalId(Enum.NormalId.Front) == -Vector3.zAxis and Vector2.xAxis:Cross(Vector2.yAxis) == 1",
	"not pcall(function() return Vector3.one + 1 end)",
	"(CFrame.Angles(0, math.pi / 2, 0) * Vector3.xAxis):FuzzyEq(-Vector3.zAxis)",
	"CFrame.new(Vector3.zero, Vector3.new(3, 0, 4)).LookVector:FuzzyEq(Vector3.new(0.6, 0, 0.8))",
	"CFrame.lookAt(Vector3.zero, Vector3.yAxis).LookVector:FuzzyEq(Vector3.yAxis)",
	"(turned * turned:Inverse()):FuzzyEq(CFrame.identity, 1e-3) and CFrame.new(turned:GetComponents()) == turned",
	"Vector3.new(turned:ToEulerAnglesXYZ()):FuzzyEq(Vector3.new(0.3, -0.5, 0.9))",
	"CFrame.fromOrientation(turned:ToOrientation()):FuzzyEq(turned.Rotation, 1e-3)",
	"CFrame.fromAxisAngle(turned:ToAxisAngle()):FuzzyEq(turned.Rotation, 1e-3)",
	"CFrame.Angles(0, 3.1, 0):ToAxisAngle():FuzzyEq(Vector3.yAxis)",
	"CFrame.identity:Lerp(CFrame.Angles(1, 0, 0), 0.5):FuzzyEq(CFrame.Angles(0.5, 0, 0), 1e-3)",
	"CFrame.new(0, 0, 0, 0, 1, 0, 0):FuzzyEq(CFrame.Angles(0, math.pi, 0), 1e-3)",
	"(CFrame.fromRotationBetweenVectors(Vector3.xAxis, Vector3.yAxis) * Vector3.xAxis):FuzzyEq(Vector3.yAxis)",
	'Color3.fromHex("#F80"):ToHex() == "ff8800" and Color3.fromHSV(1 / 3, 1, 1):ToHex() == "00ff00"',
	"Vector3.new(Color3.fromHSV(0.7, 0.5, 0.25):ToHSV()):FuzzyEq(Vector3.new(0.7, 0.5, 0.25))",
	'BrickColor.new(Color3.new(1, 0, 0)).Name == "Really red" and BrickColor.new("?") == BrickColor.Gray()',
	"UDim2.new(0, 0 / 0, nil, '3') == UDim2.fromOffset(0, 3)",
	"Ray.new(Vector3.zero, Vector3.xAxis * 5).Unit:Distance(Vector3.new(2, 3, 0)) == 3",
	"Region3.new(Vector3.one, Vector3.one * 5):ExpandToGrid(4).Size == Vector3.one * 8",
	"Axes.new(Enum.NormalId.Left).X and Faces.new(Enum.NormalId.Top).Top and Rect.new(1, 2, 4, 8).Height == 6",
	'DateTime.fromIsoDate("2020-01-02T15:04:05.120Z"):FormatUniversalTime("ll, LTS [at] SSS", "en-us") == "Jan 2, 2020, 3:04:05 PM at 120"',
	"SharedTable.size(SharedTable.new({ 1, inner = { 2 } }).inner) == 1",
	"workspace:Raycast(Vector3.new(4, 9, 0), Vector3.yAxis * -20).Position:FuzzyEq(Vector3.new(4, 0.5, 0), 1e-3)",
	"not workspace:Raycast(Vector3.new(0, 9, 4), Vector3.yAxis * -20)",
	'#workspace:QueryDescendants("> Part.Long[Anchored = false], #Absent") == 1',
];

export = () => {
	it("computes as the reference says", () => {
		const checks = FACTS.map((fact, index) => `if not (${fact}) then print(${index}) end`);
		const source = `local turned = CFrame.new(1, 2, 3) * CFrame.Angles(0.3, -0.5, 0.9)
			local beam = Instance.new("Part", workspace)
			beam.Size, beam.CFrame = Vector3.new(1, 1, 10), CFrame.Angles(0, math.pi / 2, 0)
			beam:AddTag("Long")
			${checks.join("\n")} print("end")`;
		expectEqual(
			runScript(source).output.map((line) => FACTS[tonumber(line) ?? -1] ?? line),
			["end"],
		);
	});
};
