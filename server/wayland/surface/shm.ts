import { Mapping } from '../../../native/memory.ts';
import type { PixelFormat, PixelSource } from '../../../native/pixels.ts';
import { errnoOf, messageOf } from '../../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import { type WlBuffer, WlShm, type WlShmPool } from '../../../protocols/wayland/index.ts';
import { type AnyResource, type Client, type Display, ProtocolError, type Resource } from '../core/index.ts';
import { buffers } from './buffer.ts';

const bytesPerPixel = 4;

const formats = new Map<number, PixelFormat>([
  [WlShm.Format.argb8888, 'argb8888'],
  [WlShm.Format.xrgb8888, 'xrgb8888'],
]);

/** Pools and buffers have no errors of their own, and use those of wl_shm. */
const shmError = (resource: AnyResource, code: keyof typeof WlShm.Error, message: string): ProtocolError =>
  new ProtocolError(resource, WlShm.Error[code], message);

/** A mapping that lasts until its wl_shm_pool, its buffers and the commits that wait with them are all gone. */
class Pool {
  readonly mapping: Mapping;
  readonly #client: Client;
  readonly #scope = new Scope();
  #refund: Cleanup;
  #holders = 0;

  constructor(client: Client, fd: number, size: number) {
    this.#client = client;
    this.#scope.own(client.own(() => this.#scope.close()));
    this.#scope.own(client.charge('mappings', 1));
    this.#refund = client.charge('mappedBytes', size);
    this.#scope.own(() => this.#refund());
    this.mapping = new Mapping(fd, size);
    this.#scope.own(() => this.mapping.close());
  }

  grow(size: number): void {
    this.#refund();
    this.#refund = this.#client.charge('mappedBytes', size);
    this.mapping.resize(size);
  }

  hold(): Cleanup {
    this.#holders++;
    return () => {
      if (--this.#holders === 0) this.#scope.close();
    };
  }
}

/** wl_shm: buffers in memory that the client shares with us. */
export function shm(display: Display): void {
  display.addGlobal(WlShm, { version: 1 }, (resource) => {
    for (const format of formats.keys()) resource.format(format);
    return {
      createPool(wlPool, fd, size) {
        if (size <= 0) throw resource.error('invalidStride', `a pool cannot have ${size} bytes`);
        try {
          servePool(wlPool, new Pool(resource.client, fd, size));
        } catch (error) {
          if (!errnoOf(error)) throw error;
          throw resource.error('invalidFd', `cannot map the pool: ${messageOf(error)}`);
        }
      },
    };
  });
}

function servePool(resource: Resource<WlShmPool>, pool: Pool): void {
  const { mapping } = pool;
  resource.own(pool.hold());
  resource.handle({
    createBuffer(wlBuffer, offset, width, height, stride, code) {
      const format = formats.get(code);
      if (!format) throw shmError(resource, 'invalidFormat', `format 0x${code.toString(16)} is not offered`);
      const isSound = offset >= 0 && width > 0 && height > 0 && stride >= width * bytesPerPixel;
      if (!isSound || offset + stride * height > mapping.size) {
        const layout = `${width}x${height} pixels with a stride of ${stride} at offset ${offset}`;
        throw shmError(resource, 'invalidStride', `${layout} do not fit a pool of ${mapping.size} bytes`);
      }
      resource.client.check('surfaceSize', Math.max(width, height));
      serveBuffer(wlBuffer, pool, { mapping, offset, width, height, stride, format });
    },
    resize(size) {
      if (size < mapping.size) throw shmError(resource, 'invalidFd', 'a pool cannot shrink');
      pool.grow(size);
    },
  });
}

function serveBuffer(resource: Resource<WlBuffer>, pool: Pool, source: PixelSource): void {
  resource.own(pool.hold());
  buffers.set(resource, {
    resource,
    width: source.width,
    height: source.height,
    opaque: source.format === 'xrgb8888',
    source,
    copyTo(bitmap, damage) {
      const changes = bitmap.update(source, damage);
      if (pool.mapping.faulted) throw shmError(resource, 'invalidFd', 'the file is shorter than its pool');
      return changes;
    },
    hold: () => pool.hold(),
  });
}
