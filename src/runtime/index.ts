// The module that games require. It only lists the public API, and none of the runtime's own files may import it.
export { RELEASE as version } from "../protocol/version";
export type { Listenable } from "./library/signal/Listenable";
export type { Connection } from "./library/signal/Listener";
export { type PauseOptions, Signal, type SignalOptions } from "./library/signal/Signal";
export { Cache, type CacheStatus } from "./library/cache/Cache";
export type { CacheOptions } from "./library/cache/CacheOptions";
export { DeadlineTasks, type DeadlineTasksOptions, type TaskEnding } from "./library/cache/DeadlineTasks";
export type { RemovalReason } from "./library/cache/Entries";
export type { CacheCounts } from "./library/cache/queries";
export type { CrossServerHealth } from "./library/crossServer/CrossServerCache";
export type { CrossServerOptions } from "./library/crossServer/CrossServerOptions";
export type { HitSource } from "./library/crossServer/StoreReader";
export type { Write, WriteStatus } from "./library/crossServer/Write";
export { Cooldown, type CooldownOptions } from "./library/limits/Cooldown";
export { Debounce, type DebounceOptions } from "./library/limits/Debounce";
export { RateLimiter, type RateLimiterOptions } from "./library/limits/RateLimiter";
export type { CacheReader, ReaderOptions } from "./library/network/CacheReader";
export type { ExposeOptions } from "./library/network/exposeCache";
export type { Guard } from "./library/network/guards";
export type { RateLimit } from "./library/network/MessageFilter";
export type {
	ClientEvent,
	EventOptions,
	SameSideEvent,
	ServerEvent,
	ServerEventOptions,
} from "./library/network/NamedEvent";
export { NamedEvent } from "./library/network/NamedEvent";
export { RemoteCache } from "./library/network/RemoteCache";
export { Pool } from "./library/pool/Pool";
export type { InstancePoolOptions, PoolOptions } from "./library/pool/poolOptions";
export { ValueSignal, type ValueSignalOptions } from "./library/signal/ValueSignal";
export { type Job, ThreadPool, type ThreadPoolOptions, type ThreadPoolStats } from "./library/threadPool/ThreadPool";
export { create } from "./library/util/create";
export { UUID } from "./library/util/UUID";
export type { Adapter } from "./api/Adapter";
export { CrossServerCache } from "./api/CrossServerCache";
export { assertNoLeaks, getLeaks } from "./api/getLeaks";
export type { Leak } from "./api/Leak";
export { traceHooks } from "./api/traceHooks";
export { track, type Trackable } from "./api/track";
export { addAdapter, watch } from "./api/watch";
