// Command lines for `serve({ program })` that start waypane in namespaces of its own.
import { bin } from './waypane.ts';

/** Root needs no user namespace, and in a chroot cannot have one. */
const unshare = process.getuid() === 0 ? ['unshare'] : ['unshare', '--map-root-user'];
const waypane = [process.execPath, bin];

export const asPid1 = [...unshare, '--pid', '--kill-child', '--mount-proc', ...waypane];

/** With a disk of `size` at `folder`, which the shell expands. */
export function withSmallDisk(folder, size) {
  const script = `mkdir -p "${folder}" && mount -t tmpfs -o size=${size} tmpfs "${folder}" && exec "$@"`;
  return [...unshare, '--mount', 'sh', '-c', script, 'sh', ...waypane];
}
