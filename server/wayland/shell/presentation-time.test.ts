import { expect, onTestFinished, vi } from 'vitest';
import { WlOutput, WpPresentation } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

test('a frame is presented on the monotonic clock, and one that it overtook is discarded', async ({ client }) => {
  const { surface } = await client.openWindow();
  const output = client.bind(WlOutput);
  const commit = () => [client.bind(WpPresentation).feedback(surface), surface.commit()][0];
  const before = process.hrtime.bigint();

  // With this clock still, the client's turn does not end between its two commits, however busy the machine is.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  onTestFinished(() => clock.mockRestore());
  const [overtaken, shown] = [commit(), commit()];
  const [, seconds, nanoseconds, period] = await shown.next('presented');

  const time = BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds);
  expect(time > before && time < process.hrtime.bigint()).toBe(true);
  expect(period).toBe(16_666_667);
  expect(client.last(shown, 'syncOutput')[0].id).toBe(output.id);
  expect(client.events(overtaken)).toEqual([['discarded']]);
});

test('a surface that does not show has its frames discarded', async ({ client }) => {
  const hidden = client.createSurface();
  const feedback = client.bind(WpPresentation).feedback(hidden.surface);

  await hidden.draw(10, 10);

  expect(client.events(feedback)).toEqual([['discarded']]);
});
