import type { Inspectable } from "../../library/Inspectable";

/** Gives the way to inspect an object if it is of this library. It must not run any of the object's code. */
export type Recognizer = (object: object) => Inspectable<object> | undefined;
