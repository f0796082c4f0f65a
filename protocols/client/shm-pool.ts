import { closeSync } from 'node:fs';
import { createMemoryFile, viewMemoryFile } from '../../native/memory.ts';
import { type WlBuffer, WlShm } from '../wayland/generated/wayland.ts';
import type { Proxy } from './proxy.ts';

export interface ShmBuffer {
  readonly buffer: Proxy<WlBuffer>;
  readonly width: number;
  readonly height: number;
  readonly stride: number;
  readonly format: number;
  /** The memory that the server sees, as `0xAARRGGBB` with premultiplied alpha. A reused buffer has its old picture. */
  readonly pixels: Uint32Array;
}

/** Buffers in shared memory. One that the server has released is handed out again. */
export class ShmPool {
  readonly #shm: Proxy<WlShm>;
  readonly #all = new Set<ShmBuffer>();
  readonly #free = new Set<ShmBuffer>();

  constructor(shm: Proxy<WlShm>) {
    this.#shm = shm;
  }

  /** A buffer to draw in and attach, in a format of four bytes a pixel. Free ones of another kind are dropped. */
  acquire(width: number, height: number, format = WlShm.Format.argb8888): ShmBuffer {
    for (const free of this.#free) {
      this.#free.delete(free);
      if (free.width === width && free.height === height && free.format === format) return free;
      this.#all.delete(free);
      free.buffer.destroy();
    }
    return this.#create(width, height, format);
  }

  /** Takes back a buffer that was never attached, and that the server will therefore not release. */
  release(buffer: ShmBuffer): void {
    if (this.#all.has(buffer)) this.#free.add(buffer);
  }

  destroy(): void {
    for (const { buffer } of this.#all) buffer.destroy();
    this.#all.clear();
    this.#free.clear();
  }

  #create(width: number, height: number, format: number): ShmBuffer {
    const stride = width * 4;
    if (![width, height].every((length) => Number.isInteger(length) && length > 0) || stride * height >= 2 ** 31) {
      throw new RangeError(`a buffer cannot be ${width} by ${height} pixels`);
    }
    const fd = createMemoryFile('waypane-client', stride * height);
    try {
      const pixels = new Uint32Array(viewMemoryFile(fd).buffer);
      const pool = this.#shm.createPool(fd, stride * height);
      const buffer = pool.createBuffer(0, width, height, stride, format);
      pool.destroy();
      const created = { buffer, width, height, stride, format, pixels };
      buffer.on('release', () => this.release(created));
      this.#all.add(created);
      return created;
    } finally {
      closeSync(fd);
    }
  }
}
