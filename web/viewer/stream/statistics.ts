import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Coding } from './decoder.ts';
import type { Streams } from './streams.ts';

export interface Statistics {
  readonly framesPerSecond: number;
  readonly bitsPerSecond: number;
  /** For each frame. */
  readonly decodeMs: number;
  /** Null until the server has measured it. */
  readonly roundTripMs: number | null;
}

export const codings: Record<Coding, { readonly label: string; readonly color: string }> = {
  text: { label: 'Exact text', color: '#22c55e' },
  photo: { label: 'Exact picture', color: '#06b6d4' },
  scroll: { label: 'Scrolled', color: '#3b82f6' },
  cache: { label: 'From cache', color: '#a855f7' },
  jpeg: { label: 'JPEG', color: '#f59e0b' },
  film: { label: 'Video', color: '#ef4444' },
};

const periodMs = 1000;
const tintMs = 500;
const maxTints = 600;

/** Reports on the stream once a second. */
export function measure(streams: Streams, report: (statistics: Statistics) => void): Cleanup {
  const scope = new Scope();
  let sums = { frames: 0, bytes: 0, ms: 0, since: performance.now() };
  let frame: number | undefined;
  // Paints within one refresh of the screen are one frame.
  const count = (): void => {
    frame = undefined;
    sums.frames++;
  };
  scope.own(streams.on('paint', () => (frame ??= requestAnimationFrame(count))));
  scope.own(
    streams.on('decode', (bytes, ms) => {
      sums.bytes += bytes;
      sums.ms += ms;
    }),
  );
  const timer = setInterval(() => {
    const { frames, bytes, ms, since } = sums;
    const seconds = (performance.now() - since) / 1000;
    sums = { frames: 0, bytes: 0, ms: 0, since: performance.now() };
    report({
      framesPerSecond: frames / seconds,
      bitsPerSecond: (8 * bytes) / seconds,
      decodeMs: frames ? ms / frames : 0,
      roundTripMs: streams.roundTripMs,
    });
  }, periodMs);
  scope.own(() => clearInterval(timer));
  return () => scope.close();
}

/** Lets each part of a picture that arrives glow for a moment, in the colour of its coding. */
export function tint(streams: Streams): Cleanup {
  const glowing = new Map<string, Animation>();
  return streams.on('coded', (screen, rect, coding) => {
    // A film arrives in the same place again and again, and its glows would add up.
    const key = [coding, rect.x, rect.y, rect.width, rect.height].join();
    const earlier = glowing.get(key);
    if (earlier) earlier.currentTime = 0;
    if (earlier || glowing.size >= maxTints) return;
    const patch = document.createElement('div');
    patch.dataset.coding = coding;
    Object.assign(patch.style, { background: codings[coding].color, opacity: 0, zIndex: 1 });
    screen.cover(patch, rect);
    const animation = patch.animate({ opacity: [0.3, 0] }, tintMs);
    glowing.set(key, animation);
    animation.onfinish = () => {
      glowing.delete(key);
      screen.uncover(patch);
    };
  });
}
