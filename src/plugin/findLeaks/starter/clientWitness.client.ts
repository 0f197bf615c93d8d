// The test server rewrites this along with the game's LocalScripts. A client that runs it as it is has the old sources.
import { Mark } from "../Mark";

if (!plugin) script.SetAttribute(Mark.Traced, false);
