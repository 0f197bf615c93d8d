const clock = os.clock;

interface Link {
	key: string;
	value: number;
	deadline: number;
	older: Link;
	newer: Link;
}

/** The cache that one would write by hand: a map and a linked list, with expiry only on reading. It checks nothing. */
export class PlainLru {
	private readonly links = new Map<string, Link>();
	private readonly head = {} as Link;
	private size = 0;

	public constructor(
		private readonly maxSize: number,
		private readonly ttl: number,
	) {
		this.head.older = this.head.newer = this.head;
	}

	public Set(key: string, value: number) {
		const { head, links } = this;
		let link = links.get(key);
		if (link) {
			link.value = value;
			link.deadline = clock() + this.ttl;
			link.older.newer = link.newer;
			link.newer.older = link.older;
		} else {
			if (this.size < this.maxSize) {
				this.size += 1;
			} else {
				const oldest = head.newer;
				head.newer = oldest.newer;
				oldest.newer.older = head;
				links.delete(oldest.key);
			}
			link = { key, value, deadline: clock() + this.ttl, older: head, newer: head };
			links.set(key, link);
		}
		const newest = head.older;
		link.older = newest;
		link.newer = head;
		newest.newer = link;
		head.older = link;
	}
}
