// Signal alone, for a game that wants to load nothing else.
import { SIGNAL_CLASS } from "./library/signal/SignalObject";

export = SIGNAL_CLASS;
