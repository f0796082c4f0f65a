import type { ViewerInfo } from '../../protocols/api/sharing.ts';
import type { SocketViewer } from './socket-viewer.ts';
import type { Viewers } from './viewers.ts';

interface Sample {
  readonly at: number;
  readonly frames: number;
  readonly bytes: number;
  readonly framesPerSecond: number;
  readonly bitsPerSecond: number;
}

/** A rate over less time than this would be mostly noise. */
const shortestSpan = 800;

/** How each viewer is doing. Rates are averages since they were last asked for, so they cost nothing unasked. */
export class Figures {
  readonly #viewers: Viewers;
  readonly #framesSent: (viewer: number) => number;
  readonly #samples = new WeakMap<SocketViewer, Sample>();

  constructor(viewers: Viewers, framesSent: (viewer: number) => number) {
    this.#viewers = viewers;
    this.#framesSent = framesSent;
  }

  all(): ViewerInfo[] {
    return this.#viewers.all.map((viewer) => {
      const { admission, address, userAgent, tcp } = viewer.arrival;
      const { framesPerSecond, bitsPerSecond } = this.#sample(viewer);
      return {
        id: viewer.id,
        name: admission.name,
        role: admission.grant.role,
        window: admission.grant.window ?? null,
        link: admission.link ?? null,
        address,
        userAgent,
        connectedAt: viewer.connectedAt.toISOString(),
        framesPerSecond,
        bitsPerSecond,
        roundTripMs: viewer.roundTrip,
        bytesSent: tcp.bytesWritten,
      };
    });
  }

  #sample(viewer: SocketViewer): Sample {
    const first = { at: viewer.connectedAt.getTime(), frames: 0, bytes: 0, framesPerSecond: 0, bitsPerSecond: 0 };
    const last = this.#samples.get(viewer) ?? first;
    const now = { at: Date.now(), frames: this.#framesSent(viewer.id), bytes: viewer.arrival.tcp.bytesWritten };
    if (now.at - last.at < shortestSpan) return last;

    const seconds = (now.at - last.at) / 1000;
    const sample = {
      ...now,
      framesPerSecond: Math.round(((now.frames - last.frames) / seconds) * 10) / 10,
      bitsPerSecond: Math.round(((now.bytes - last.bytes) * 8) / seconds),
    };
    this.#samples.set(viewer, sample);
    viewer.ping();
    return sample;
  }
}
