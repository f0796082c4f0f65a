import { closeSync } from 'node:fs';
import { createMemoryFile } from '../../../native/memory.ts';
import { ShmPool, connect } from '../../../protocols/client/index.ts';
import { WlShm } from '../../../protocols/wayland/index.ts';
import { TestSurface, TestWindow } from '../../../server/wayland/testing/window.ts';

/** A Wayland client in the test's own process. */
export class Application {
  #bound = new Map();
  #pool;

  constructor(connection) {
    this.connection = connection;
  }

  static async connect(display) {
    return new Application(await connect({ display }));
  }

  /** The global of this interface, bound once. */
  bind(type) {
    if (!this.#bound.has(type)) this.#bound.set(type, this.connection.registry.bind(type));
    return this.#bound.get(type);
  }

  roundTrip() {
    return this.connection.roundTrip();
  }

  /** Does something `count` times, no faster than the server takes it. */
  async repeat(count, action) {
    for (let index = 0; index < count; index++) {
      action(index);
      if (index % 128 === 127) await this.roundTrip();
    }
    await this.roundTrip();
  }

  /** A pool whose file has no pages yet. */
  createPool(size) {
    const fd = createMemoryFile('limits', size);
    try {
      return this.bind(WlShm).createPool(fd, size);
    } finally {
      closeSync(fd);
    }
  }

  createBuffer(width, height, colour = 0xff336699) {
    const buffer = (this.#pool ??= new ShmPool(this.bind(WlShm))).acquire(width, height);
    buffer.pixels.fill(colour);
    return buffer;
  }

  createSurface() {
    return new TestSurface(this);
  }

  async openWindow(title = '') {
    const window = new TestWindow(this);
    window.toplevel.setTitle(title);
    await window.commit();
    await window.draw(64, 64);
    return window;
  }
}
