import type { Value } from '../../core/types';
import type { ErrorHash } from '../../services/types';
import type { HostRun } from '../types';

export interface GhoState {
  /** No hook is set, so tokens are read by `fastLex`. */
  isFast: boolean;
  /** A call of the error handler has not returned. */
  isHandling: boolean;
  /** The value of the latest reduction. */
  lastValue: Value;
  /** The latest hash of any kind. */
  lastHash?: ErrorHash;
  /** The lookahead is an `error` that recovery put in. */
  isInserted?: boolean;
  /** The lowest entry that recovery at the end of input has gone back to. */
  recoveredAt?: number;
}

export interface GhoRun extends HostRun {
  host: GhoState;
}
