import { readFile } from 'node:fs/promises';
import type { ClientInfo } from '../../protocols/api/desktop.ts';
import type { Display } from '../wayland/core/display.ts';

/** The connected Wayland clients. A process may end meanwhile, or be in another PID namespace. */
export function listClients({ clients }: Display): Promise<ClientInfo[]> {
  return Promise.all(
    [...clients].map(async ({ id, pid, trusted, usage: { objects, mappedBytes, pixelBytes } }) => {
      const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
      const program = /^Name:\t(.*)/m.exec(status)?.[1] ?? '';
      const kibibytes = /^VmRSS:\s*(\d+)/m.exec(status)?.[1];
      const residentBytes = kibibytes === undefined ? null : Number(kibibytes) * 1024;
      return { id, pid: pid || null, program, trusted, objects, mappedBytes, pixelBytes, residentBytes };
    }),
  );
}
