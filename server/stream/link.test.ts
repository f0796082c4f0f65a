import { expect, test } from 'vitest';
import { Link } from './link.ts';

/** A wire with a router's endless queue before it, on a make-believe clock. The sender always has more to send. */
class Simulation {
  now = 0;
  link = new Link(() => this.now);
  /** The longest that a packet has waited for the wire. */
  worstQueueMs = 0;
  delivered = 0;
  /** Until then, the page is too busy to see what has arrived. */
  busyUntil = 0;
  #freeAt = 0;
  #acks = [];

  run(ms, { mbit, oneWayMs }) {
    [this.worstQueueMs, this.delivered] = [0, 0];
    const send = (bytes) => {
      this.link.sent(bytes);
      this.worstQueueMs = Math.max(this.worstQueueMs, this.#freeAt - this.now);
      this.#freeAt = Math.max(this.#freeAt, this.now) + bytes / (mbit * 125);
      const arrivesAt = Math.max(this.#freeAt + oneWayMs, this.busyUntil, this.#acks.at(-1)?.arrivesAt ?? 0);
      this.#acks.push({ bytes, arrivesAt, backAt: arrivesAt + oneWayMs });
    };
    for (const end = this.now + ms; this.now < end; this.now += 0.5) {
      while (this.#acks[0]?.backAt <= this.now) {
        const { bytes, arrivesAt } = this.#acks.shift();
        this.delivered += bytes;
        // The viewer's clock has nothing to do with ours.
        this.link.acknowledged(arrivesAt + 987_654);
      }
      if (this.link.needsPause && this.link.wantsProbe) send(2);
      if (this.link.allows(4)) send(Math.max(3000, this.link.capacity * 16));
    }
    return { mbit: this.delivered / ms / 125, queueMs: this.worstQueueMs };
  }
}

const link = (mbit, oneWayMs = 20) => ({ mbit, oneWayMs });

test.for([
  [link(1), link(100)],
  [link(100), link(1)],
  [link(5), link(20)],
  [link(20), link(5)],
  [link(10, 1), link(10, 100)],
  [link(10, 100), link(10, 1)],
])('from %o to %o, the link is filled and not queued', ([first, second]) => {
  const simulation = new Simulation();
  simulation.run(4000, first);
  // What was on its way when a link narrows a hundredfold takes seconds to get through, and cannot be called back.
  simulation.run(2000 + (100 * first.mbit) / second.mbit, second);

  const { mbit, queueMs } = simulation.run(3000, second);

  expect(mbit).toBeGreaterThan(second.mbit * 0.8);
  expect(queueMs).toBeLessThan(20);
});

test.for([
  { when: 'as it loads', afterMs: 0, busyMs: 80 },
  { when: 'as it loads', afterMs: 0, busyMs: 300 },
  { when: 'later', afterMs: 3000, busyMs: 300 },
  { when: 'later', afterMs: 3000, busyMs: 1000 },
])('a page that is busy $when, for $busyMs ms, does not make its link look wide', ({ afterMs, busyMs }) => {
  const simulation = new Simulation();
  simulation.run(afterMs, link(2));
  simulation.busyUntil = simulation.now + busyMs;

  const { queueMs } = simulation.run(5000, link(2));

  expect(queueMs).toBeLessThan(400);
  expect(simulation.run(3000, link(2)).mbit).toBeGreaterThan(1.6);
});

test('a wide link is in full use within a second', () => {
  const simulation = new Simulation();
  simulation.run(700, link(100));

  expect(simulation.run(300, link(100)).mbit).toBeGreaterThan(70);
});

test('nothing more is sent to a viewer that has stopped answering', () => {
  let now = 0;
  const silent = new Link(() => now);
  let bytes = 0;
  for (; now < 60_000; now++) if (silent.allows(40)) silent.sent(((bytes += 5000), 5000));

  expect(bytes).toBeLessThan(150_000);
});

test('an estimate that nothing has confirmed for a while gives way to a moderate one', () => {
  const megabitsAfterIdling = (mbit) => {
    const simulation = new Simulation();
    simulation.run(10_000, link(mbit));
    simulation.now += 5000;
    return simulation.link.capacity / 125;
  };

  expect([0.2, 100].map(megabitsAfterIdling)).toEqual([1, 20]);
});
