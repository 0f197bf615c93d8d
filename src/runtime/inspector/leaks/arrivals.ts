// When players and characters recently arrived. A line with no known owner is suspected by comparing it with this.

/** The arrivals of one frame. */
export interface Wave {
	readonly at: number;
	readonly frame: number;
	/** They were here before the runtime loaded, so a script may have missed them or met them late. */
	readonly isInitial: boolean;
	size: number;
	/** Those who are still here, or left too recently to be judged. */
	staying: number;
}

/** Recent waves of one kind of arrival, oldest first. */
export type Cohort = Array<Wave>;

export const REMEMBERED_WAVES = 30;

export const cohorts: Readonly<Record<"players" | "characters" | "ownCharacters", Cohort>> = {
	players: [],
	characters: [],
	ownCharacters: [],
};

let frame = 0;

export function currentFrame(): number {
	return frame;
}

export function advanceFrame(): void {
	frame += 1;
}

export function noteArrival(cohort: Cohort): Wave {
	let wave = cohort[cohort.size() - 1] as Wave | undefined;
	if (wave === undefined || wave.frame !== frame) {
		wave = { at: os.clock(), frame, isInitial: frame === 0, size: 0, staying: 0 };
		if (cohort.push(wave) > REMEMBERED_WAVES) cohort.shift();
	}
	wave.size += 1;
	wave.staying += 1;
	return wave;
}
