// Signal alone, for a game that wants to load nothing else.
import { Signal } from "./library/signal/Signal";

export = Signal;
