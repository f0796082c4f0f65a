import { setTimeout as sleep } from 'node:timers/promises';
import { Scope } from '../../protocols/common/scope.ts';
import { Picture } from './picture.ts';

const maxSide = 640;
const intervalMs = 200;

/** A small copy of a picture, renewed a few times a second while somebody watches it. */
export class Thumbnail extends Picture {
  readonly #original: Picture;
  readonly #scope = new Scope();
  #stale = true;
  #renewing = false;

  constructor(original: Picture, onError: (error: unknown) => void) {
    super();
    this.#original = original;
    const renew = (): void => void this.#renew().catch(onError);
    this.clock.audience.on('join', renew);
    this.#scope.own(
      original.on('damage', () => {
        this.#stale = true;
        renew();
      }),
    );
  }

  override close(): void {
    this.#scope.close();
    super.close();
  }

  get #due(): boolean {
    return this.#stale && this.clock.audience.watchers.size > 0;
  }

  async #renew(): Promise<void> {
    if (this.#renewing || !this.#due) return;
    this.#renewing = true;
    const leave = this.#original.clock.audience.join({ stalled: true });
    while (this.#due) {
      this.#stale = false;
      const { width, height } = this.#original.bitmap;
      const bitmap = await this.#original.bitmap.shrink(Math.ceil(Math.max(1, width, height) / maxSide));
      const { bounds } = bitmap;
      if (!this.#scope.closed)
        this.present(bounds, [{ bitmap, source: bounds, target: bounds, transform: 'normal' }], [bounds]);
      bitmap.close();
      await sleep(intervalMs, undefined, { ref: false });
    }
    leave();
    this.#renewing = false;
  }
}
