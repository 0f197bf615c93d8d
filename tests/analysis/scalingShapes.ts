/** A line for each number from 1 to `size`, with `#` standing for that number and `@` for the one before. */
function lines(size: number, template: string) {
	const parts = new Array<string>();
	for (let index = 1; index <= size; index++) {
		parts.push(template.gsub("#", "%04d".format(index))[0].gsub("@", "%04d".format(index - 1))[0]);
	}
	return parts.join("\n");
}

const perPlayer = (body: string) => `Players.PlayerAdded:Connect(function(player)\n${body}\nend)\n`;

/** Scripts whose length is in proportion to `size`, each with `findings` findings for each unit of size. */
export const SCALING_SHAPES: ReadonlyArray<{ name: string; findings: number; shape: (size: number) => string }> = [
	{
		name: "many handlers",
		findings: 2,
		shape: (size) =>
			lines(
				size,
				`do local seen# = {}\n${perPlayer("seen#[player] = 1\nstep:Connect(function() print(player) end)")}end`,
			),
	},
	{
		name: "one huge function",
		findings: 2,
		shape: (size) =>
			perPlayer(
				lines(
					size,
					'if player.Level == # then return end\nstep:Connect(print)\npart = Instance.new("Part", workspace)\npart.Name = "#"',
				),
			),
	},
	{
		name: "a long chain of method calls",
		findings: 0,
		shape: (size) =>
			`local Builder = {}\nfunction Builder:add() return self end\n${perPlayer(`Builder${lines(size, ":add(player, #)")}`)}`,
	},
	{
		name: "a long chain of functions",
		findings: 1,
		shape: (size) =>
			`function f0000() end\n${lines(size, "function f#(player) step:Connect(print) f@(player) end")}\n${perPlayer(`f${"%04d".format(size)}(player)`)}`,
	},
];
