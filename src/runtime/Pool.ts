// Pool alone, for a game that wants to load nothing else.
import { Pool } from "./library/pool/Pool";

export = Pool;
