import { expect, test } from 'vitest';
import { Playout, stretch } from './playout.ts';

/** Plays ten minutes. `arrival` says when a packet that was sent at a time comes; all in milliseconds. */
function play(arrival) {
  const playout = new Playout();
  const heard = { delays: [], gaps: 0, dropped: 0 };
  let [now, end] = [0, null];
  for (let sent = 0; sent < 600_000; sent += 20) {
    now = Math.max(now, arrival(sent));
    const place = playout.place(now * 48, 960);
    if (!place) heard.dropped++;
    if (!place) continue;
    if (end !== null && place.start !== end) heard.gaps++;
    end = place.start + place.length;
    heard.delays.push(place.start / 48 - now);
  }
  return heard;
}

const jitter = (sent) => ((sent * 7919) % 31) * 0.8;

test.each([0.998, 1, 1.002])('with jitter and a clock at %d of the speed, nothing breaks up or drifts', (speed) => {
  const { delays, gaps, dropped } = play((sent) => sent * speed + jitter(sent));

  expect({ gaps, dropped }).toEqual({ gaps: 0, dropped: 0 });
  expect(Math.max(...delays)).toBeLessThan(90);
});

test('what a stall held back is dropped, and the sound is as prompt as before', () => {
  const { delays, gaps, dropped } = play((sent) => (sent > 60_000 && sent < 65_000 ? 65_000 : sent));

  expect(gaps).toBe(1);
  expect(dropped).toBeLessThan(5000 / 20);
  expect(Math.max(...delays)).toBeLessThanOrEqual(100);
  expect(delays.at(-1)).toBeLessThanOrEqual(50);
});

test('stretching keeps both ends', () => {
  expect([...stretch(Float32Array.of(0, 1, 0), 5)]).toEqual([0, 0.5, 1, 0.5, 0]);
});
