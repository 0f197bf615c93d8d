// What a user sees in a widget, and what they can do there. Every failure lists what is on screen.

/** An object must meet every field that is given. */
export interface Query {
	/** Its whole text, or the placeholder of an empty TextBox. */
	text?: string;
	/** Part of its text. */
	containing?: string;
	/** Its Name, which for a Roact element is its Key. */
	name?: string;
	className?: string;
	/** Looks only inside this object. */
	within?: Target;
	/** Looks in the smallest container that holds both this target and a match, such as a row of a list. */
	inRowWith?: Target;
	/** Picks among several matches, from 1, in reading order. Without it, several matches are an error. */
	nth?: number;
}

/** A string is a whole text or, if no text matches, a Name. */
export type Target = string | Query | Instance;

/** Each action ends by running the handlers that it queued, but lets no simulated time pass. */
export interface Screen {
	/** The texts that show at least in part, in reading order. A truncated text is given whole. */
	readonly texts: (within?: Target) => Array<string>;
	/** The same texts as one string: a line for each row, with " | " between neighbours. */
	readonly text: (within?: Target) => string;
	readonly has: (target: Target) => boolean;
	readonly find: <T extends GuiObject = GuiObject>(target: Target) => T;
	readonly findAll: <T extends GuiObject = GuiObject>(target: Target) => Array<T>;

	/** Throws if the target is hidden, scrolled away, covered or disabled, or if nothing there takes clicks. */
	readonly click: (target: Target) => void;
	/** Moves the pointer onto the target, or out of the widget if none is given. */
	readonly hover: (target?: Target) => void;
	/** Clicks a TextBox, selects all of its text and types over it. The box keeps the focus. */
	readonly type: (target: Target, text: string) => void;
	readonly pressEnter: () => void;
	/** Turns the wheel over the target. Positive pixels scroll down. */
	readonly scroll: (target: Target, pixels: number) => void;
	/** Scrolls until the target shows, paging through lists that mount only the rows in view. */
	readonly scrollIntoView: <T extends GuiObject = GuiObject>(target: Target) => T;
	readonly resize: (width: number, height: number) => void;

	/** Raw input, in pixels from the widget's top left corner. It never throws for missing a control. */
	readonly movePointer: (x: number, y: number) => void;
	readonly press: () => void;
	readonly release: () => void;

	/** The Instances mounted in the widget, showing or not. */
	readonly countObjects: () => number;
	/** How many writes so far have changed a property of an object in the widget. */
	readonly countWrites: () => number;
	/** Overlapping controls or texts, overflow, text cut off without truncation and characters the font lacks. */
	readonly layoutProblems: () => Array<string>;
	/** Writes a .png or .svg file, making its folder. The path starts at the project's root. */
	readonly savePicture: (path: string) => void;
}

/** The screen of a dock widget or ScreenGui. */
export function screenOf(root: LayerCollector): Screen {
	const createScreen = host.load("simulator/gui/createScreen") as (root: LayerCollector) => Screen;
	return createScreen(root);
}
