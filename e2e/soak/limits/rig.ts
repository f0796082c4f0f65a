// Each stated limit is tried on a server of its own, which has little memory, and a user who must notice nothing.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Scope } from '../../../protocols/common/scope.ts';
import { expect, test } from '../../support/fixtures.ts';
import { socketViewer } from '../../support/socket-viewer.js';
import { bin } from '../../support/waypane.ts';
import { Application } from './application.ts';

export const MiB = 2 ** 20;

/** The kernel counts what is set aside and never touched too, such as the stacks of threads. */
const untouched = 256 * MiB;

const newcomer = resolve(import.meta.dirname, '../../../examples/window/window.js');

const peakOf = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024;

/** Makes `count` of something, a few at a time. */
export async function times(count, make) {
  const made = [];
  while (made.length < count) {
    const batch = Array.from({ length: Math.min(32, count - made.length) }, (_, index) => make(made.length + index));
    made.push(...(await Promise.all(batch)));
  }
  return made;
}

/** Someone at work. The result checks that their window still draws, and that another program can open one. */
async function startBystander(desktop, connect, scope) {
  const window = await (await connect()).openWindow('Bystander');
  const viewer = await socketViewer(desktop);
  scope.own(() => viewer.socket.terminate());
  await expect.poll(() => viewer.packets).toBeGreaterThan(0);

  return async () => {
    const { packets } = viewer;
    await window.draw(65, 65, 0xffcc3300);
    await expect.poll(() => viewer.packets).toBeGreaterThan(packets);
    const { pid } = desktop.start([process.execPath, newcomer]);
    await expect.poll(() => viewer.state.windows.some((it) => it.pid === pid)).toBe(true);
  };
}

/**
 * Makes a test of each row. Its `pass` goes just past the limit and checks the refusal, within `seconds`, while the server
 * stays within `memory`. Whatever it leaves in `scope` is still held while the bystander is checked.
 */
export function testLimits(rows) {
  for (const [name, row] of Object.entries(rows)) {
    const { pass, memory = 400 * MiB, seconds = 30 } = typeof row === 'function' ? { pass: row } : row;

    test(name, async ({ serve }) => {
      const desktop = await serve({ program: ['prlimit', `--data=${memory + untouched}`, process.execPath, bin] });
      const scope = new Scope();
      async function connect({ trusted = false } = {}) {
        const application = await Application.connect(desktop.info[trusted ? 'trustedSocket' : 'waylandSocket']);
        scope.own(() => application.connection.close());
        return application;
      }
      try {
        const checkBystander = await startBystander(desktop, connect, scope);

        await test.step('past the limit', () => pass({ desktop, connect, scope }), { timeout: seconds * 1000 });

        await checkBystander();
        expect(peakOf(desktop.server.pid)).toBeLessThan(memory);
        // A refusal is no exception.
        expect(desktop.server.stderr).not.toContain('"stack":');
      } finally {
        scope.close();
      }
    });
  }
}
