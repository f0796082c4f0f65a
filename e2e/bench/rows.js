// The measurements. All are taken from outside: key presses go into the browser, and pixels are read off its screen.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serverPort } from './desk.js';
import { end } from './processes.js';
import { BODY, VIDEO, psnr } from './screen.js';
import { truths } from './workloads.js';

const motionSeconds = 6;
const applicationSeconds = 4;
const typingSeconds = 15;
const fastLink = { oneWayMs: 0, mbit: Infinity };
const linkOf = (mbit) => ({ oneWayMs: 20, mbit });
const slowLink = linkOf(5);

const now = () => performance.now();
const napCell = new Int32Array(new SharedArrayBuffer(4));
const nap = (ms) => Atomics.wait(napCell, 0, 0, ms);
const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * q)];

/** Runs `work` and adds what it cost: downstream Mbit/s, and CPU as a share of one core. */
async function metered(desk, work) {
  const { processes } = desk;
  const read = async () => [await desk.link(), processes.cpuMs('server'), processes.cpuMs('browser'), now()];
  const before = await read();
  const result = await work();
  const [bytes, serverMs, browserMs, ms] = (await read()).map((value, i) => value - before[i]);
  return {
    ...result,
    mbit: (bytes * 8) / ms / 1000,
    serverCpu: (100 * serverMs) / ms,
    browserCpu: (100 * browserMs) / ms,
  };
}

function timeKey(desk, keysyms, isAnswered) {
  const pressedAt = now();
  desk.key(keysyms);
  while (!isAnswered() && now() - pressedAt < 5000) nap(0.5);
  return now() - pressedAt;
}

async function typeKeys(desk, count) {
  const delays = [];
  for (let i = 0, deadline = now() + typingSeconds * 1000; i < count && now() < deadline; i++) {
    const before = desk.screen.counter('keys');
    delays.push(timeKey(desk, 'a', () => desk.screen.counter('keys') !== before));
    await sleep(90 + ((i * 37) % 50));
  }
  return { keyMs: quantile(delays, 0.5), keyP95Ms: quantile(delays, 0.95) };
}

/** A frame counts only when both the counter and the body have moved. */
function watchScene({ screen }, grabs) {
  let frames = 0;
  let [counter, sample] = [screen.counter('frames'), screen.bodySample()];
  for (const startedAt = now(); now() - startedAt < motionSeconds * 1000; nap(2)) {
    const [nextCounter, nextSample] = [screen.counter('frames'), screen.bodySample()];
    if (nextCounter === counter || nextSample.equals(sample)) continue;
    [counter, sample] = [nextCounter, nextSample];
    frames++;
    if (now() - startedAt < (grabs.length + 0.5) * 1000) continue;
    nap(3);
    grabs.push({ frame: screen.counter('frames'), body: screen.body() });
  }
  return { fps: frames / motionSeconds };
}

/** `link` takes over from `from` while the scene is already moving, two seconds before the measurement. */
async function motion(desk, mode, { link = fastLink, from, withKeys = true } = {}) {
  const { screen } = desk;
  const area = mode === 'video' ? VIDEO : BODY;
  const grabs = [];
  await desk.link(from ?? link);
  desk.key(mode === 'video' ? '3' : '2');
  if (from) await sleep(3000).then(() => desk.link(link));
  await sleep(2000);
  const result = await metered(desk, () => watchScene(desk, grabs));
  const typing = withKeys ? await typeKeys(desk, 15) : {};
  const serverMb = desk.processes.memoryMb('server');
  desk.key('4');
  await sleep(3000);
  const restDb = psnr(screen.body(), truths(mode, [screen.counter('frames')]), area);
  desk.key('1');
  const around = (frame) => [-1, 0, 1, 2, 3].map((distance) => frame + distance);
  const nearest = ({ frame, body }) => psnr(body, truths(mode, around(frame)), area);
  const [movingDb] = await Promise.all([sleep(0).then(() => quantile(grabs.map(nearest), 0.5)), sleep(1500)]);
  return { ...result, ...typing, movingDb, restDb, serverMb };
}

/** An application draws no counter. A frame counts when one row of pixels, across the middle, has changed. */
async function application(desk, link = fastLink) {
  await desk.link(link);
  await sleep(1500);
  const middle = () => desk.screen.read(0, 540, 1920 * 8);
  return metered(desk, () => {
    let [frames, sample] = [0, middle()];
    for (const startedAt = now(); now() - startedAt < applicationSeconds * 1000; nap(2)) {
      if (middle().equals(sample)) continue;
      // The screen may have been caught half drawn.
      nap(3);
      [frames, sample] = [frames + 1, middle()];
    }
    return { fps: frames / applicationSeconds };
  });
}

async function interrupt(desk) {
  const isMagenta = (y) => {
    const [blue, green, red] = desk.screen.read(100, y, 1);
    return red > 190 && green < 90 && blue > 190;
  };
  const delays = [];
  for (let i = 0; i < 5; i++) {
    delays.push(timeKey(desk, 'Control_L c', () => [60, 540, 1000].every(isMagenta)));
    await sleep(1700);
  }
  return { keyMs: quantile(delays, 0.5) };
}

async function crowded(desk, mode) {
  const script = [join(import.meta.dirname, 'crowd.js'), serverPort, 9];
  const crowd = desk.processes.start('crowd', process.execPath, script, { stdio: 'inherit' });
  await sleep(1000);
  const result = await motion(desk, mode, { withKeys: false });
  if (crowd.exitCode !== null) throw new Error('the other viewers did not stay');
  await end([crowd.pid]);
  return result;
}

async function preferring(desk, preference, measure) {
  desk.system.configure(desk.home, preference);
  await sleep(500);
  return measure().finally(() => desk.system.configure(desk.home));
}

const scene = (measure, only) => ({ workload: 'scene', measure, only });
const ours = (measure) => scene(measure, 'waypane');

export const rows = {
  idle: scene((desk) =>
    metered(desk, () => sleep(4000, { restDb: psnr(desk.screen.body(), truths('page', [0]), BODY) })),
  ),
  typing: scene((desk) => metered(desk, () => typeKeys(desk, 60))),
  scroll: scene((desk) => motion(desk, 'scroll', { withKeys: false })),
  video: scene((desk) => motion(desk, 'video')),
  'sharp video': ours((desk) => preferring(desk, 'sharpness', () => motion(desk, 'video'))),
  'slow scroll': scene((desk) => motion(desk, 'scroll', { link: slowLink })),
  'slow video': scene((desk) => motion(desk, 'video', { link: slowLink })),
  'link falls': ours((desk) => motion(desk, 'video', { from: linkOf(100), link: linkOf(1) })),
  'link rises': ours((desk) => motion(desk, 'video', { from: linkOf(1), link: linkOf(100) })),
  'ten scroll': ours((desk) => crowded(desk, 'scroll')),
  'ten video': ours((desk) => crowded(desk, 'video')),
  chromium: { workload: 'chromium', measure: application },
  mpv: { workload: 'mpv', measure: application },
  foot: { workload: 'foot', measure: application },
  'slow foot': {
    workload: 'foot',
    measure: async (desk) => ({ ...(await application(desk, slowLink)), ...(await interrupt(desk)) }),
  },
};
