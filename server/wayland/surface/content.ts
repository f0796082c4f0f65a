import { Bitmap } from '../../../native/pixels.ts';
import { type Rect, areaOf, intersect, isEmpty, sameRect, sameSize } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Client } from '../core/index.ts';
import type { ClientBuffer } from './buffer.ts';
import { type Commit, simplifyDamage } from './commit.ts';
import { type Projection, origin, roundOut, surfaceToBuffer } from './projection.ts';

const bytesPerPixel = 4;

/** Counts pixels that we keep for a client against its limits. */
export class PixelAccount {
  readonly #client: Client;
  #pixels = 0;
  #refund: Cleanup | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  /** Throws if that is more than the client may have. */
  set(pixels: number): void {
    if (pixels === this.#pixels) return;
    this.#refund?.();
    this.#refund = undefined;
    this.#pixels = pixels;
    if (pixels) this.#refund = this.#client.charge('pixelBytes', pixels * bytesPerPixel);
  }
}

const sameProjection = (a: Projection, b: Projection): boolean =>
  a.transform === b.transform && sameSize(a.buffer, b.buffer) && sameRect(a.crop, b.crop) && sameSize(a.size, b.size);

/** Our own copy of what a surface shows, so that its client gets each buffer back at once. */
export class Content {
  readonly bitmap = new Bitmap();
  projection: Projection;
  /** The buffer had no alpha channel. */
  opaque = false;
  readonly #account: PixelAccount;

  constructor(client: Client, projection: Projection) {
    this.#account = new PixelAccount(client);
    this.projection = projection;
  }

  /** Copies what `commit` says is new in `buffer`. Returns what really changed, in buffer pixels. */
  update(buffer: ClientBuffer, commit: Commit, projection: Projection): Rect[] {
    const whole = { ...origin, width: buffer.width, height: buffer.height };
    const isComparable = buffer.opaque === this.opaque && sameProjection(projection, this.projection);
    const damage = isComparable
      ? [...commit.bufferDamage, ...commit.surfaceDamage.map((rect) => roundOut(surfaceToBuffer(rect, projection)))]
      : [whole];
    const clipped = damage.map((rect) => intersect(rect, whole)).filter((rect) => !isEmpty(rect));
    this.#account.set(areaOf(buffer));
    this.opaque = buffer.opaque;
    return buffer.copyTo(this.bitmap, simplifyDamage(clipped));
  }

  close(): void {
    this.bitmap.close();
    this.#account.set(0);
  }
}
