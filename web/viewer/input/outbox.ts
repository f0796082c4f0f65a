import { type InputPacket, encodeInput } from '../../../protocols/input/packet.ts';
import type { BrowserLink, Requests } from '../../../protocols/viewer/index.ts';
import type { inputRequests } from '../../../protocols/viewer/input.ts';
import type { Mirror } from '../mirror.ts';

/** Sends input at once and in order, unless it is being held back. */
export class Outbox {
  readonly #link: BrowserLink;
  readonly #mirror: Mirror;
  /** A promise holds back all that follows it. */
  #queue: ((() => void) | Promise<unknown>)[] = [];

  constructor(link: BrowserLink, mirror: Mirror) {
    this.#link = link;
    this.#mirror = mirror;
  }

  packet(packet: InputPacket): void {
    this.#add(() => this.#link.sendPacket(encodeInput(packet)));
  }

  request<Type extends keyof typeof inputRequests>(type: Type, body: Requests[Type]): void {
    this.#add(() => this.#link.send(type, body));
  }

  holdUntil(promise: Promise<unknown>): void {
    const release = (): void => {
      this.#queue = this.#queue.filter((entry) => entry !== promise);
      this.#flush();
    };
    this.#queue.push(promise);
    promise.then(release, release);
  }

  clear(): void {
    this.#queue = [];
  }

  #add(send: () => void): void {
    this.#queue.push(send);
    this.#flush();
  }

  #flush(): void {
    for (let send = this.#queue[0]; typeof send === 'function'; send = this.#queue[0]) {
      this.#queue = this.#queue.slice(1);
      if (this.#mirror.can('input')) send();
    }
  }
}
