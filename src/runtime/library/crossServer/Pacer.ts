import { jitter } from "./backoffSeconds";

/** Half of the 80 a minute that each server adds to a topic's limit, and a fifth of the 200 it adds to the game's. */
const MESSAGES_PER_SECOND = 40 / 60;
const LEVEL_PER_MESSAGE = 0.2;
/** Enough for about 100,000 servers. */
const HIGHEST_LEVEL = 12;

/**
 * Shares one topic among any number of servers, none of which knows that number. Every server receives every message,
 * so the limit on receiving caps what all of them together may publish. Each keeps a level that rises with every message
 * on the topic and falls with time, and publishes in a given second with a chance of e^-level. The level can hold
 * steady only where the topic carries MESSAGES_PER_SECOND.
 */
export class Pacer {
	private levelThen = 0;
	private thenAt = os.clock();

	public level(): number {
		return math.max(this.levelThen - (os.clock() - this.thenAt) * MESSAGES_PER_SECOND * LEVEL_PER_MESSAGE, 0);
	}

	/** Taking on the sender's level brings a new server into line at once. */
	public noteMessage(sendersLevel = 0): void {
		this.levelThen = math.min(math.max(this.level() + LEVEL_PER_MESSAGE, sendersLevel), HIGHEST_LEVEL);
		this.thenAt = os.clock();
	}

	public isMyTurn(): boolean {
		return jitter.NextNumber() < math.exp(-this.level());
	}
}
