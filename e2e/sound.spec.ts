import { chromiumOptions } from './support/chromium.ts';
import { expect, test } from './support/fixtures.ts';

test.use({ launchOptions: chromiumOptions('--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream') });

/** Listens at the page's speakers, and notes how far ahead each piece of sound is queued. */
function eavesdrop() {
  const heard = (window.heard = { longestQueue: 0, decodedOpus: 0, pitch: () => 0 });
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const analyser = connect.call(this, new AnalyserNode(this.context, { fftSize: 4096, smoothingTimeConstant: 0 }));
      heard.pitch = () => {
        const levels = new Float32Array(analyser.frequencyBinCount);
        analyser.getFloatFrequencyData(levels);
        const peak = Math.max(...levels);
        return peak < -60 ? 0 : Math.round((levels.indexOf(peak) * this.context.sampleRate) / 4096 / 100) * 100;
      };
    }
    return connect.call(this, target, ...rest);
  };
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (when) {
    heard.longestQueue = Math.max(heard.longestQueue, when - this.context.currentTime);
    start.call(this, when);
  };
  if (!window.AudioDecoder) return;
  const { decode } = AudioDecoder.prototype;
  AudioDecoder.prototype.decode = function (chunk) {
    heard.decodedOpus++;
    decode.call(this, chunk);
  };
}

function playTone(desktop, hertz) {
  const tone = desktop.start(['paplay', '--raw', '--format=float32le', '--rate=48000', '--channels=1'], {
    env: { PULSE_SERVER: pulseOf(desktop) },
  });
  tone.child.stdin.end(
    Buffer.from(new Float32Array(48_000 * 60).map((_, i) => Math.sin((i * hertz * Math.PI) / 24_000) / 2).buffer),
  );
  return tone;
}

const pulseOf = (desktop) => desktop.info.waylandSocket.replace(/[^/]+$/, 'pulse/native');
const pitchIn = (page) => () => page.evaluate(() => window.heard.pitch());

test('a tone arrives as Opus, catches up after a stall, and the microphone goes the other way', async ({
  serve,
  page,
}) => {
  await page.addInitScript(eavesdrop);
  const desktop = await serve();
  await desktop.open(page);
  await page.mouse.click(300, 300);

  const low = playTone(desktop, 1000);
  await expect.poll(() => page.evaluate(() => window.heard.decodedOpus)).toBeGreaterThan(20);
  await expect.poll(pitchIn(page)).toBe(1000);

  await page.evaluate(() => {
    for (const until = Date.now() + 1000; Date.now() < until;);
  });
  await low.stop();
  const high = playTone(desktop, 3000);
  await expect.poll(pitchIn(page)).toBe(3000);
  expect(await page.evaluate(() => window.heard.longestQueue)).toBeLessThan(0.12);

  await page.getByRole('button', { name: /^Controls/ }).click();
  await page.getByRole('button', { name: 'Mute' }).click();
  await expect.poll(pitchIn(page)).toBe(0);
  await high.stop();

  // Chromium's stand-in for a microphone beeps.
  const recorder = desktop.start(['parec', '--format=u8', '--latency-msec=50'], {
    env: { PULSE_SERVER: pulseOf(desktop) },
  });
  await page.getByRole('button', { name: 'Microphone' }).click();
  await expect.poll(() => /[\x20-\x70]/.test(recorder.stdout)).toBe(true);
});

test('a tone arrives over plain HTTP too', async ({ serve, page }) => {
  await page.addInitScript(eavesdrop);
  const desktop = await serve({ config: { network: { hosts: ['desk.test'] } } });
  await page.goto(`http://desk.test:${desktop.port}/#token=${desktop.token}`);
  await page.mouse.click(300, 300);

  playTone(desktop, 2000);

  await expect.poll(pitchIn(page)).toBe(2000);
  expect(await page.evaluate(() => [isSecureContext, window.heard.decodedOpus])).toEqual([false, 0]);
});
