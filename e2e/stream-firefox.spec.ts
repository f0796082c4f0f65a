import { Easel, filmOf, worstPatchError } from './support/easel.ts';
import { test } from './support/firefox.ts';
import { expect } from './support/fixtures.ts';

test('in Firefox a film keeps its colours and edges, and is exact at rest', async ({ serve, firefox }) => {
  const desktop = await serve();
  await firefox.goto(`${desktop.url}#token=${desktop.token}`);
  const easel = await Easel.open(desktop, { width: 601, height: 401 });
  const inPage = () =>
    firefox.evaluate((id) => {
      const element = document.querySelector(`[data-window-id="${id}"]`);
      return { corner: element?.getBoundingClientRect(), canvases: element?.querySelectorAll('canvas').length };
    }, easel.id);
  const look = async () => easel.on(await firefox.pixels(), (await inPage()).corner);
  const frames = filmOf(easel.sheet);

  await easel.play(frames, async () => {
    // A film has a canvas of its own.
    await expect.poll(inPage).toMatchObject({ canvases: 2 });
    await expect.poll(async () => worstPatchError(await look(), frames)).toBeLessThanOrEqual(3);
  });

  await expect.poll(async () => easel.mistakesIn(await look())).toBe(0);
});
