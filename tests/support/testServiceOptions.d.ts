// What the simulator offers for tests that a plugin starts, and for proving that a place comes to no harm.
export {};

declare module "./studioTypes" {
	/** The first value is the default. */
	interface StudioOptions {
		multiplayerTests?: "offered" | "refused";
		/** What `ExecuteMultiplayerTestAsync(0)` does. */
		zeroPlayers?: "throws" | "accepted";
		/** Seconds from that call until Studio copies the place. Default: within the call. */
		placeCopiedAfter?: number;
		/** Seconds that each client takes to start. Default 0. */
		clientLaunchSeconds?: number;
		/** The players of a multi-client test have the UserIds -1, -2 and so on, or those of any other playtest. */
		testUserIds?: "negative" | "ordinary";
		testArgs?: "passed" | "lost";
		addPlayers?: "works" | "throws" | "doesNothing" | "crashes";
		/** "refused" makes `CanLeaveTest` false. */
		leaveTest?: "works" | "refused" | "doesNothing";
		/** Whether the window of a player who left or was kicked goes on running. Default false. */
		leaversStayOpen?: boolean;
		lastLeaverEndsTest?: boolean;
		endTest?: "works" | "doesNothing";
		/** The longest text that `EndTest` takes. Default no limit. */
		testResultLimit?: number;
		/** What goes on running the old code after a server's `Source` is written. Default nothing. */
		staleSources?: "modules" | "clients";
		/** Seconds after which Rojo writes the sources on disk over a playtest server's. Default never. */
		rojoSyncsAfter?: number;
		/** Which playtests' sources are copied back to Edit. "solo" is Always Save Script Changes. Default none. */
		savesPlayEdits?: "solo" | "always";
		/** What script-injection permission covers: scripts' parents and sources, or their `Disabled` too. */
		permissionCovers?: "injection" | "disabling";
		heapProfiler?: "listPaths" | "textPaths" | "garbled" | "throws" | "hangs" | "absent";
		/** Whether a widget has no size until it has been enabled twice. Default false. */
		widgetNeedsFlicker?: boolean;
		/** Seconds for a change to reach a collaborator. Default 0.25. */
		teamCreateDelay?: number;
		/** What `StudioService:GetUserId` gives. Default 1. */
		userId?: number;
	}

	interface Studio {
		/** The running playtest, whoever started it. */
		playtest: () => Playtest | undefined;
		/** Calls back when a test that `EndTest` has ended is about to stop. */
		beforeTestEnds: (callback: (playtest: Playtest) => void) => void;
		/** What a save would keep: a line for each Instance, in order, with its properties, attributes and tags. */
		describePlace: () => Array<string>;
		/** Calls back after each change to the place, with the Instance and "Parent", a property, attribute or tag. */
		onPlaceChanged: (callback: (instance: Instance, what: string) => void) => void;
		/** Gives the Instance at this path a PackageLink. */
		makePackage: (path: string) => void;
		/** Saves the place as it is now, and gives ways to use the file later. */
		save: () => { open: (options?: StudioOptions) => Studio; publish: () => World };
		/** Opens the same place in a collaborator's Studio. Both need `teamCreate`. */
		inviteCollaborator: (options?: StudioOptions) => Studio;
		/** Changes options from now on, in this Studio and its playtests. */
		configure: (options: StudioOptions) => void;
		/** Ends every copy of the plugin, and any playtest, with no `Unloading`. */
		crash: () => void;
	}
}
