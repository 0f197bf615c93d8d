import { corrupt } from "./RobloxFile";

/** Reads a chunk's data from front to back, and never past its end. */
export class ByteReader {
	private offset = 0;

	constructor(
		private readonly data: Buffer,
		private readonly what: string,
	) {}

	bytes(length: number): Buffer {
		if (length > this.data.length - this.offset) throw corrupt(`${this.what} ends too soon`);
		return this.data.subarray(this.offset, (this.offset += length));
	}

	u8(): number {
		return this.bytes(1)[0];
	}

	u32(): number {
		return this.bytes(4).readUInt32LE();
	}

	string(): Buffer {
		return this.bytes(this.u32());
	}

	strings(count: number): Buffer[] {
		return Array.from({ length: count }, () => this.string());
	}

	/** The bytes that `read` goes through. */
	span(read: () => unknown): Buffer {
		const start = this.offset;
		read();
		return this.data.subarray(start, this.offset);
	}

	rest(): Buffer {
		return this.bytes(this.data.length - this.offset);
	}
}
