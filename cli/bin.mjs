#!/usr/bin/env node
// The command in a checkout, where it may first have to install and build.
process.argv.splice(2, 0, "cli");
await import("../scripts/launch.mjs");
