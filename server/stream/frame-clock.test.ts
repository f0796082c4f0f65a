import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pictures } from './picture.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A client that draws whenever it is asked to. */
function eagerClient() {
  const pictures = new Pictures();
  const picture = pictures.create(1);
  let frames = 0;
  const draw = () => (frames++, picture.requestFrame(draw));
  picture.requestFrame(draw);
  function framesPerSecond() {
    vi.advanceTimersByTime(1000);
    frames = 0;
    vi.advanceTimersByTime(10_000);
    return Math.round(frames / 10);
  }
  return { pictures, picture, framesPerSecond };
}

test('frames follow the output, the quickest viewer, and whether there is one', () => {
  const { pictures, picture, framesPerSecond } = eagerClient();
  expect(framesPerSecond()).toBe(60);

  pictures.throttleUnseen();
  expect(framesPerSecond()).toBe(1);

  picture.clock.audience.join({ stalled: true });
  expect(framesPerSecond()).toBe(20);

  picture.clock.audience.join({ stalled: false });
  picture.clock.refreshRate = 144;
  expect(framesPerSecond()).toBe(144);
});

test('a client that waits unseen is answered as soon as somebody looks', () => {
  const { pictures, picture, framesPerSecond } = eagerClient();
  pictures.throttleUnseen();
  framesPerSecond();
  const callback = vi.fn();
  picture.requestFrame(callback);

  pictures.watchAll();
  vi.advanceTimersByTime(17);

  expect(callback).toHaveBeenCalledOnce();
});
