/** Raised whenever a runtime and a plugin of different releases could misread each other. */
export const PROTOCOL_VERSION = 1;

/** The release, shared by the plugin and the runtime it carries. It matches package.json. */
export const RELEASE = "0.2.0";
