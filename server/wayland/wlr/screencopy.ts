import { intersect, isEmpty, type Rect, sameSize, type Size } from '../../../protocols/common/geometry.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import {
  type WlBuffer,
  WlShm,
  type ZwlrScreencopyFrameV1,
  ZwlrScreencopyManagerV1,
} from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Pictures } from '../../stream/picture.ts';
import type { AnyResource, Display, Global, Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { bufferOf } from '../surface/buffer.ts';
import { capture, captureSize, writeImage } from './capture.ts';

type Frame = Resource<ZwlrScreencopyFrameV1>;

/** Time for clients that nobody was watching to draw what they have put off. */
const catchUpMs = 60;
/** Each copy composites an output on the event loop, so a client may have only this many waiting. */
const maxWaiting = 32;

/** What one manager has asked for, and which outputs it has seen as they are. */
class Session {
  readonly #desktop: Desktop;
  readonly #pictures: Pictures;
  readonly #upToDate = new Set<string>();
  readonly #awaitingDamage = new Set<() => void>();
  readonly #scope = new Scope();
  #users = 0;
  #waiting = 0;
  #streaming = false;

  constructor(desktop: Desktop, pictures: Pictures) {
    this.#desktop = desktop;
    this.#pictures = pictures;
    this.#scope.own(desktop.on('change', () => this.#damage()));
    this.#scope.own(pictures.on('damage', (id) => desktop.window(id)?.visible !== false && this.#damage()));
  }

  /** Frames outlive their manager, so the session lasts until the last of them all has gone. */
  lastAsLongAs(user: AnyResource): void {
    this.#users++;
    user.own(() => --this.#users || this.#scope.close());
  }

  #damage(): void {
    this.#upToDate.clear();
    for (const proceed of this.#awaitingDamage) proceed();
  }

  /** `region` counts from the output's corner; null is all of it. */
  offer(frame: Frame, name: string, region: Rect | null): void {
    const source = this.#source(name, region);
    if (!source) return frame.failed();
    this.lastAsLongAs(frame);
    const size = captureSize(source.output, source.region);
    frame.buffer(WlShm.Format.xrgb8888, size.width, size.height, size.width * 4);
    frame.bufferDone();

    let used = false;
    const copy = (wlBuffer: Resource<WlBuffer>, withDamage: boolean): void => {
      if (used) throw frame.error('alreadyUsed', 'the frame has been copied already');
      used = true;
      const target = bufferOf(wlBuffer).source;
      if (!target || !sameSize(target, size)) {
        throw frame.error('invalidBuffer', `the buffer must be ${size.width}x${size.height}, in shared memory`);
      }
      if (this.#waiting >= maxWaiting) return frame.failed();
      this.#schedule(frame, source.output, withDamage, () => {
        if (this.#copy(name, region, size, wlBuffer)) sendReady(frame, withDamage ? size : null);
        else frame.failed();
      });
    };
    frame.handle({ copy: (buffer) => copy(buffer, false), copyWithDamage: (buffer) => copy(buffer, true) });
  }

  #source(name: string, wanted: Rect | null): { output: Output; region: Rect | null } | null {
    const output = this.#desktop.output(name);
    if (!output?.enabled || output.power !== 'on') return null;
    const region = wanted && intersect(wanted, { ...output, x: 0, y: 0 });
    return region && isEmpty(region) ? null : { output, region };
  }

  #schedule(frame: Frame, output: Output, withDamage: boolean, copy: () => void): void {
    let timer: NodeJS.Timeout | undefined;
    const proceed = (): void => {
      this.#awaitingDamage.delete(proceed);
      timer = setTimeout(() => frame.client.guard(finish), this.#streaming ? 1000 / output.mode.refresh : catchUpMs);
    };
    const stopWatching = this.#pictures.watchAll();
    const end = frame.own(() => {
      this.#waiting--;
      this.#awaitingDamage.delete(proceed);
      clearTimeout(timer);
      stopWatching();
    });
    const finish = (): void => {
      end();
      this.#streaming = withDamage;
      copy();
    };
    this.#waiting++;
    if (withDamage && this.#upToDate.has(output.name)) this.#awaitingDamage.add(proceed);
    else proceed();
  }

  #copy(name: string, region: Rect | null, size: Size, wlBuffer: Resource<WlBuffer>): boolean {
    const source = this.#source(name, region);
    const target = wlBuffer.destroyed ? null : bufferOf(wlBuffer).source;
    if (!source || !target || !sameSize(captureSize(source.output, source.region), size)) return false;
    this.#upToDate.add(name);
    return writeImage(capture(this.#desktop.state, this.#pictures, source.output, source.region), target);
  }
}

function sendReady(frame: Frame, damage: Size | null): void {
  const [seconds, nanoseconds] = process.hrtime();
  frame.flags(0);
  if (damage) frame.damage(0, 0, damage.width, damage.height);
  frame.ready(0, seconds, nanoseconds);
}

/** wlr-screencopy: copies an output into a trusted client's buffer. The cursor is the browser's, so it never shows. */
export function screencopy(display: Display, desktop: Desktop, pictures: Pictures): Global {
  return display.addGlobal(ZwlrScreencopyManagerV1, { version: 3, trusted: true }, (manager) => {
    const session = new Session(desktop, pictures);
    session.lastAsLongAs(manager);
    return {
      captureOutput: (frame, _cursor, output) => session.offer(frame, outputNameOf(output), null),
      captureOutputRegion: (frame, _cursor, output, x, y, width, height) =>
        session.offer(frame, outputNameOf(output), { x, y, width, height }),
    };
  });
}
