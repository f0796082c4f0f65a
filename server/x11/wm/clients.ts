import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { ManagedWindow } from './managed-window.ts';

/** The managed windows, by each of the three ids that they go by, the oldest first. */
export class Clients {
  readonly #byXid = new Map<number, ManagedWindow>();
  readonly #byView = new Map<ViewId, ManagedWindow>();
  readonly #byFrame = new Map<number, ManagedWindow>();

  get byXid(): ReadonlyMap<number, ManagedWindow> {
    return this.#byXid;
  }

  get byView(): ReadonlyMap<ViewId | null, ManagedWindow> {
    return this.#byView;
  }

  get byFrame(): ReadonlyMap<number, ManagedWindow> {
    return this.#byFrame;
  }

  get all(): ManagedWindow[] {
    return [...this.#byXid.values()];
  }

  add(client: ManagedWindow): Cleanup {
    this.#byXid.set(client.xid, client);
    this.#byView.set(client.id, client);
    this.#byFrame.set(client.frame.xid, client);
    return () => {
      this.#byXid.delete(client.xid);
      this.#byView.delete(client.id);
      this.#byFrame.delete(client.frame.xid);
    };
  }
}
