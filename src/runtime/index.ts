// The module that games require. It only lists the public API, and none of the runtime's own files may import it.
export { RELEASE as version } from "../protocol/version";
