import { PROTOCOL_VERSION } from "../protocol/version";
export const protocolVersion: number = PROTOCOL_VERSION;
