import { Emitter } from '../../protocols/common/emitter.ts';
import { type Point, clamp } from '../../protocols/common/geometry.ts';
import type { Connection } from './connection.ts';

export interface Peer {
  readonly id: number;
  readonly name: string;
  /** In desktop coordinates; null while it points elsewhere. */
  readonly point: Point | null;
}

const onDesktop = (value: number): number => clamp(Math.round(value), -65_535, 65_535);

/** The other viewers of the desktop, and where they point. */
export class Peers extends Emitter<{ change: [readonly Peer[]] }> {
  list: readonly Peer[] = [];
  readonly #connection: Connection;
  #point: Point | null = null;
  #due = false;

  constructor({ connection }: { connection: Connection }) {
    super();
    this.#connection = connection;
    connection.on('close', () => this.#set([]));
    connection.receive('peers', ({ peers }) => {
      this.#set(peers.map((peer) => ({ point: this.list.find(({ id }) => id === peer.id)?.point ?? null, ...peer })));
      this.pointAt(this.#point);
    });
    connection.receive('peer-point', ({ id, point }) => {
      this.#set(this.list.map((peer) => (peer.id === id ? { ...peer, point } : peer)));
    });
  }

  /** Shows this viewer's pointer to the others. It costs nothing while there are none. */
  pointAt(point: Point | null): void {
    this.#point = point && { x: onDesktop(point.x), y: onDesktop(point.y) };
    if (this.#due || !this.list.length) return;
    this.#due = true;
    setTimeout(() => {
      this.#due = false;
      this.#connection.send('point-at', { point: this.#point });
    }, 1000 / 30);
  }

  #set(list: readonly Peer[]): void {
    this.list = list;
    this.emit('change', list);
  }
}
