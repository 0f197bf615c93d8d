/** Outside Studio nothing is registered, no call site is read and no history is kept. */
export const INSPECTING: boolean = game.GetService("RunService").IsStudio();
