// The test server rewrites this along with the game's modules. A side that still gets false runs the old sources.
export = false;
