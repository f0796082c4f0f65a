// An X11 display's place in the file system: its number, its sockets, and the cookie that lets clients in.
import { randomBytes } from 'node:crypto';
import { chmodSync, closeSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { listenOn } from '../../native/socket.ts';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';

const socketFolder = '/tmp/.X11-unix';

/** Clear of the numbers that login screens, VNC servers, ssh and xvfb-run take without looking. */
const firstNumber = 200;
const numberCount = 1024;

interface ReservedDisplay {
  readonly number: number;
  readonly listeners: readonly number[];
}

/** Takes the first display number that is free, and listens on it until `scope` closes. */
export function reserveDisplay(scope: Scope): ReservedDisplay {
  for (let number = firstNumber; number < firstNumber + numberCount; number++) {
    const attempt = new Scope();
    try {
      const listeners = listenAs(number, attempt);
      scope.own(() => attempt.close());
      return { number, listeners };
    } catch (error) {
      attempt.close();
      if (!['EADDRINUSE', 'EEXIST', 'EPERM'].includes(errnoOf(error) ?? '')) throw error;
    }
  }
  throw new WaypaneError('unavailable', `every X11 display from :${firstNumber} on is taken`);
}

function listenAs(number: number, scope: Scope): number[] {
  const [path, lock] = [`${socketFolder}/X${number}`, `/tmp/.X${number}-lock`];
  const listen = (address: string): number => {
    const fd = listenOn(address);
    scope.own(() => closeSync(fd));
    return fd;
  };
  // The abstract socket is the real lock: only one process gets it, and it goes with that process.
  const listeners = [listen(`\0${path}`)];
  if (isAbandoned(lock)) for (const file of [path, lock]) rmSync(file, { force: true });
  try {
    writeFileSync(lock, `${String(process.pid).padStart(10)}\n`, { flag: 'wx', mode: 0o444 });
    scope.own(() => rmSync(lock, { force: true }));
    if (!existsSync(socketFolder)) makeShared(socketFolder);
    listeners.push(listen(path));
    scope.own(() => rmSync(path, { force: true }));
  } catch (error) {
    // Where /tmp cannot be written, the abstract socket is enough: clients try that one first.
    if (!['EACCES', 'EROFS', 'ENOENT', 'ENOSPC'].includes(errnoOf(error) ?? '')) throw error;
  }
  return listeners;
}

function makeShared(folder: string): void {
  mkdirSync(folder, { recursive: true });
  chmodSync(folder, 0o1777);
}

function isAbandoned(lock: string): boolean {
  try {
    const pid = Number(readFileSync(lock, 'latin1'));
    // A container that starts again gives us the same pid as the last time.
    if (pid === process.pid) return true;
    if (pid > 0) process.kill(pid, 0);
    return false;
  } catch (error) {
    return errnoOf(error) === 'ESRCH';
  }
}

const Family = { local: 256, any: 0xffff };

/** Writes an Xauthority file with a new cookie. Not every library knows the entry for any host, so there are two. */
export function writeAuthority(path: string, number: number): void {
  const short = (value: number): Buffer => Buffer.from([value >> 8, value & 0xff]);
  const counted = (bytes: Buffer): Buffer[] => [short(bytes.length), bytes];
  const fields = [hostname(), String(number), 'MIT-MAGIC-COOKIE-1'].map((text) => Buffer.from(text));
  const entry = [...fields, randomBytes(16)].flatMap(counted);
  rmSync(path, { force: true });
  writeFileSync(path, Buffer.concat([short(Family.local), ...entry, short(Family.any), ...entry]), {
    mode: 0o600,
    flag: 'wx',
  });
}
