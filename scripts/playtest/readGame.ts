export interface Game {
	place?: string;
	trace?: boolean;
	scripts: never[];
}

export function readGame(place: string): Game {
	return { place, scripts: [] };
}
