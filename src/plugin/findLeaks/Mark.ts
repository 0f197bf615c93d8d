/**
 * What a run leaves in a place while scripts are held back. A save can keep these, so they never change meaning. The
 * compiler writes each value in where it is used, which lets the starter share them and still require nothing.
 */
export const enum Mark {
	/** The tag of a script that was enabled until a run disabled it. A copy of the script carries it too. */
	Held = "CacheInspectorHeld",
	/** The starter's name and tag. The rest are attributes. */
	Starter = "CacheInspectorStarter",
	Format = "Format",
	Run = "Run",
	/** The user whose Studio inserted the starter. */
	Owner = "Owner",
	/** Changed by the test server's plugin for as long as it is at work. */
	Pulse = "Pulse",
	/** Set by a witness: whether it ran as rewritten. */
	Traced = "Traced",
	/** What the starter ends the test with when no plugin came. */
	NoPlugin = "CacheInspectorNoPlugin",
}

export const STARTER_FORMAT = 1;
