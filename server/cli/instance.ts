// One server for each desktop name: whoever listens on the control socket is the one.
import { chmod, mkdir, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { errnoOf } from '../../protocols/common/errors.ts';
import type { Paths } from '../base/paths.ts';
import { Listener } from '../http/listener.ts';
import { controlSocketOf, isAnswering } from './control.ts';

/** A turn lasts milliseconds. One that is older than this was left by a process that died in it. */
const staleTurn = 5000;

/** Takes the control socket, or gives null where a running desktop has it. */
export async function claimName(paths: Paths): Promise<Listener | null> {
  const path = controlSocketOf(paths);
  // Two that both find a dead socket must not each remove the other's new one.
  const turn = `${path}.turn`;
  await takeTurn(turn);
  try {
    if (await isAnswering(path)) return null;
    await rm(path, { force: true });
    const listener = await new Listener().listen({ path });
    await chmod(path, 0o600);
    return listener;
  } finally {
    await rm(turn, { recursive: true, force: true });
  }
}

async function takeTurn(folder: string): Promise<void> {
  for (;;) {
    try {
      return await mkdir(folder);
    } catch (error) {
      if (errnoOf(error) !== 'EEXIST') throw error;
    }
    const { mtimeMs } = await stat(folder).catch(() => ({ mtimeMs: Date.now() }));
    if (Math.abs(Date.now() - mtimeMs) > staleTurn) await rm(folder, { recursive: true, force: true });
    else await sleep(20);
  }
}
