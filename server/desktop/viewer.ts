import type { Cleanup } from '../../protocols/common/scope.ts';
import type { ServerLink } from '../../protocols/viewer/index.ts';
import type { Access } from './access.ts';

/** One signed-in browser, as the services see it. A handler that throws ends this viewer and no other. */
export interface Viewer extends ServerLink {
  readonly id: number;
  readonly access: Access;
  /** Bytes that were sent and that the kernel has not taken yet. */
  readonly bufferedAmount: number;
  /** Runs `cleanup` when the viewer leaves. Handlers given to `receive` need none. */
  own(cleanup: Cleanup): Cleanup;
  close(reason: string): void;
}
