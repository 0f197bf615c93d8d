// The module that games require. It only lists the public API, and none of the runtime's own files may import it.
import { startInspection } from "./inspection/startInspection";

export { RELEASE as version } from "../protocol/version";
export type { Listenable } from "./signal/Listenable";
export type { Connection } from "./signal/Listener";
export { type PauseOptions, Signal, type SignalOptions } from "./signal/Signal";
export { Cache, type CacheStatus } from "./cache/Cache";
export type { CacheOptions } from "./cache/CacheOptions";
export { DeadlineTasks, type DeadlineTasksOptions, type TaskEnding } from "./cache/DeadlineTasks";
export type { RemovalReason } from "./cache/Entries";
export type { CacheCounts } from "./cache/queries";
export { CrossServerCache, type CrossServerHealth } from "./crossServer/CrossServerCache";
export type { CrossServerOptions } from "./crossServer/CrossServerOptions";
export type { HitSource } from "./crossServer/StoreReader";
export type { Write, WriteStatus } from "./crossServer/Write";
export { Cooldown, type CooldownOptions } from "./limits/Cooldown";
export { Debounce, type DebounceOptions } from "./limits/Debounce";
export { RateLimiter, type RateLimiterOptions } from "./limits/RateLimiter";
export type { CacheReader, ReaderOptions } from "./network/CacheReader";
export type { ExposeOptions } from "./network/exposeCache";
export type { Guard } from "./network/guards";
export type { RateLimit } from "./network/MessageFilter";
export type { ClientEvent, EventOptions, SameSideEvent, ServerEvent, ServerEventOptions } from "./network/NamedEvent";
export { NamedEvent } from "./network/NamedEvent";
export { RemoteCache } from "./network/RemoteCache";
export { Pool } from "./pool/Pool";
export type { InstancePoolOptions, PoolOptions } from "./pool/poolOptions";
export { ValueSignal, type ValueSignalOptions } from "./signal/ValueSignal";
export { type Job, ThreadPool, type ThreadPoolOptions, type ThreadPoolStats } from "./threads/ThreadPool";
export { create } from "./util/create";
export { UUID } from "./util/UUID";
export { assertNoLeaks, getLeaks, type Leak } from "./leaks/getLeaks";
export { track, type Trackable } from "./leaks/track";
export { traceHooks } from "./trace/traceHooks";
export { type Adapter, addAdapter } from "./watch/addAdapter";
export { watch } from "./watch/watch";

startInspection();
