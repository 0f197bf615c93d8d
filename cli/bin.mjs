#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout may first have to install and build. The npm package has no scripts/ and needs neither.
if (existsSync(new URL("../scripts/launch.mjs", import.meta.url))) {
	process.argv.splice(2, 0, "cli");
	await import("../scripts/launch.mjs");
} else {
	await import("../dist/cli.mjs");
}
