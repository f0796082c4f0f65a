import { constants, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { makeFifo } from '../../../native/process.ts';
import type { Scope } from '../../../protocols/common/scope.ts';

/** Makes a named pipe and reads it. We hold its writing end too, so it never ends as writers come and go. */
export function openFifo(path: string, scope: Scope): Socket {
  rmSync(path, { force: true });
  makeFifo(path);
  const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  const pipe = new Socket({ fd, readable: true, writable: false }).unref();
  scope.own(() => {
    pipe.destroy();
    rmSync(path, { force: true });
  });
  return pipe;
}
