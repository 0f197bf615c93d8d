// Returns whatever the server sends, so that the server's specs can see what a remote does to values.
const remote = game.GetService("ReplicatedStorage").WaitForChild("Echo") as RemoteFunction;
remote.OnClientInvoke = (value: unknown) => value;
