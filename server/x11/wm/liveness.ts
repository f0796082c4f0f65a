// Asking a client to close, and finding out whether it still listens (_NET_WM_PING).
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { XServer } from '../protocol/x-server.ts';
import type { ManagedWindow } from './managed-window.ts';

const answerWithinMs = 5000;

export class Liveness {
  readonly #x: XServer;
  readonly #unanswered = new WeakMap<ManagedWindow, Cleanup>();

  constructor(x: XServer) {
    this.#x = x;
  }

  /** A client that cannot be asked is cut off, as ICCCM has it. */
  async close(client: ManagedWindow): Promise<void> {
    const x = this.#x;
    if (!client.hints.protocols.includes('WM_DELETE_WINDOW')) return x.killClient(client.xid);
    x.sendMessage(client.xid, 'WM_PROTOCOLS', [x.atoms.WM_DELETE_WINDOW, await x.time()]);
    await this.ping(client);
  }

  /** Sent only when the user turns to a window, so an idle desktop stays idle. */
  async ping(client: ManagedWindow): Promise<void> {
    const x = this.#x;
    if (!client.hints.protocols.includes('_NET_WM_PING') || this.#unanswered.has(client)) return;
    const timer = setTimeout(() => client.setTraits({ responsive: false }), answerWithinMs).unref();
    this.#unanswered.set(
      client,
      client.scope.own(() => clearTimeout(timer)),
    );
    x.sendMessage(client.xid, 'WM_PROTOCOLS', [x.atoms._NET_WM_PING, await x.time(), client.xid]);
  }

  answered(client: ManagedWindow): void {
    this.#unanswered.get(client)?.();
    this.#unanswered.delete(client);
    if (!client.window.responsive) client.setTraits({ responsive: true });
  }
}
