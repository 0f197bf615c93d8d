// The command as it is bundled into the npm package, where everything is built already.
import { runCli } from "./main";
import { runCommand } from "./runCommand";

await runCommand(() => runCli(process.argv.slice(2)));
