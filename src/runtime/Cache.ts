// Cache alone, for a game that wants to load nothing else.
import { Cache } from "./library/cache/Cache";

export = Cache;
