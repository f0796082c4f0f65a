// The standard Wayland tools, against the whole program.
import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from './support/fixtures.ts';

const trusted = { trusted: true };
const gradient = [process.execPath, join(import.meta.dirname, '../examples/window/window.js')];

const powerOf = async (waypane) => (await waypane.api('GET', 'outputs')).map(({ power }) => power).join();

test('wlr-randr and kscreen-doctor arrange the outputs, and see each other’s changes', async ({ serve }) => {
  const waypane = await serve({ args: ['--size', '1280x720'] });
  await waypane.api('PUT', 'outputs', [{ name: 'Virtual-1' }, { name: 'Side', width: 1024, height: 768 }]);
  const side = async () => (await waypane.api('GET', 'outputs')).find(({ name }) => name === 'Side');
  const randr = (line = '') => waypane.run(['wlr-randr', ...line.split(' ').filter(Boolean)], trusted);
  const doctor = (line) => waypane.run(['kscreen-doctor', ...line.split(' ')], trusted);

  await randr('--output Side --custom-mode 1200x900@30 --scale 1.2 --transform 90 --pos 1280,100');
  const mode = { width: 1200, height: 900, refresh: 30 };
  expect(await side()).toMatchObject({ x: 1280, y: 100, width: 750, height: 1000, scale: 1.2, transform: '90', mode });
  await expect(randr('--output Side --pos 100,100')).rejects.toThrow('failed to apply');

  const { outputs } = JSON.parse(await doctor('--json'));
  expect(outputs.find(({ name }) => name === 'Side')).toMatchObject({ enabled: true, pos: { x: 1280, y: 100 } });
  await doctor('output.Side.mode.1920x1080@60 output.Side.scale.2 output.Side.rotation.none output.Side.priority.1');
  expect(await side()).toMatchObject({ width: 960, height: 540, transform: 'normal', primary: true });
  expect(await randr()).toMatch(/Side[^]*1920x1080 px, 60.000000 Hz \(preferred, current\)[^]*Scale: 2\.0/);

  await doctor('output.Side.disable');
  expect(await side()).toMatchObject({ enabled: false, primary: false });
  await randr('--output Side --on --pos 1280,0');
  expect(await side()).toMatchObject({ enabled: true });

  for (const mode of ['off', 'on']) {
    // Debian 12's kscreen-doctor never exits after --dpms, whatever the compositor does.
    waypane.start(['kscreen-doctor', '--dpms', mode], trusted);
    await expect.poll(() => powerOf(waypane)).toBe(`${mode},${mode}`);
  }

  await expect(waypane.run(['wlr-randr'])).rejects.toThrow("doesn't support wlr-output-management");
});

test('grim copies a window’s exact pixels, however the output is turned', async ({ serve }) => {
  const waypane = await serve({ args: ['--size', '1280x720'] });
  waypane.start(gradient);
  await waypane.window({ title: 'Gradient' });

  for (const transform of ['normal', '90', '180', '270', 'flipped', 'flipped-90', 'flipped-180', 'flipped-270']) {
    await waypane.api('PUT', 'outputs', [{ name: 'Virtual-1', transform }]);
    const { x, y } = await waypane.window({ title: 'Gradient' });
    await waypane.run(['grim', '-l', '0', '-g', `${x},${y} 256x256`, 'shot.png'], trusted);

    const { data } = PNG.sync.read(readFileSync(join(waypane.home, 'shot.png')));
    const expected = new Uint32Array(256 * 256).map((_, index) => 0xff80_0000 | index);
    expect(data.equals(Buffer.from(expected.buffer)), transform).toBe(true);
  }

  await expect(waypane.run(['grim', 'shot.png'])).rejects.toThrow("doesn't support wlr-screencopy");
});

test('idling powers the outputs down and reaches swayidle, but not while mpv plays', async ({ serve }) => {
  const waypane = await serve({ args: ['--size', '1280x720'] });
  const clip = 'av://lavfi:testsrc=size=160x120:rate=5';
  const mpv = waypane.start(['mpv', '--no-config', '--vo=wlshm', '--ao=null', clip], { env: { WAYLAND_DEBUG: '1' } });
  await waypane.window({ appId: 'mpv' });
  await expect.poll(() => mpv.stderr).toContain('create_inhibitor');

  waypane.writeConfig({ idle: { standby: 0.2, off: 0.4 } });
  const swayidle = waypane.start(['swayidle', 'timeout', '1', 'echo idle', 'resume', 'echo resumed']);
  // That nothing happens can only be seen by waiting.
  await new Promise((resolve) => setTimeout(resolve, 2000));
  expect([await powerOf(waypane), swayidle.stdout]).toEqual(['on', '']);

  await mpv.stop();
  await expect.poll(() => powerOf(waypane)).toBe('off');
  await expect.poll(() => swayidle.stdout).toBe('idle\n');

  waypane.writeConfig({});
  await expect(async () => {
    await waypane.run(['wtype', 'a'], trusted);
    expect(await powerOf(waypane)).toBe('on');
  }).toPass();
  await expect.poll(() => swayidle.stdout).toContain('idle\nresumed\n');
});
