import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { WaypaneError, errnoOf } from '../../../protocols/common/errors.ts';
import type { Log } from '../../base/log.ts';
import { findProgram } from '../../base/programs.ts';
import { shorten } from '../../base/text.ts';

export interface Program {
  readonly pid: number;
  /** Null if it ended well; else how, to follow its name: "ended with status 1: no such file". */
  readonly ended: Promise<string | null>;
}

export interface SpawnOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** Gives it our standard output. */
  readonly printsOutput?: boolean;
  readonly log: Log;
}

/** Starts a program in a session of its own, out of reach of our terminal. Throws a sentence if it cannot start. */
export async function spawnProgram(command: readonly string[], options: SpawnOptions): Promise<Program> {
  const { cwd, env, printsOutput, log } = options;
  const [name = '', ...args] = command;
  const refuse = (code: 'not-found' | 'invalid', reason: string, cause?: unknown): WaypaneError =>
    new WaypaneError(code, `Cannot start ${JSON.stringify(shorten(name, 200))}: ${reason}.`, { cause });

  if (!existsSync(cwd) || !statSync(cwd).isDirectory())
    throw refuse('not-found', `there is no folder ${cwd} to run in`);
  const file = findProgram(name, env.PATH, cwd);
  if (!file) throw refuse('not-found', whyMissing(name, cwd));
  try {
    const stdio = ['ignore', printsOutput ? 'inherit' : 'ignore', 'pipe'] as const;
    const child = spawn(file, args, { argv0: name, cwd, env, detached: true, stdio: [...stdio] });
    await once(child, 'spawn');
    child.unref();
    return { pid: child.pid as number, ended: followToEnd(child, log.child({ program: name })) };
  } catch (cause) {
    const missing = errnoOf(cause) === 'ENOENT';
    throw refuse('invalid', missing ? 'the interpreter that it names is missing' : `${errnoOf(cause)}`, cause);
  }
}

function whyMissing(name: string, cwd: string): string {
  const path = resolve(cwd, name);
  if (name.includes('/') && existsSync(path))
    return statSync(path).isDirectory() ? 'it is a folder' : 'it is not executable, which chmod +x would change';
  if (/\s/.test(name)) return 'there is no such program, and each argument must be a word of its own';
  return name.includes('/') ? 'there is no such file' : 'it is not installed, or not on the PATH';
}

/** A program's children may keep its standard error open for long after it has ended. */
const lastWordsMs = 100;

/** Logs what a child writes to standard error, and resolves as `Program.ended` does. */
export function followToEnd(child: ChildProcess, log: Log): Promise<string | null> {
  let tail = '';
  (child.stderr as Socket | null)?.unref();
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    log.debug(text.trimEnd());
    tail = (tail + text).slice(-2000);
  });
  return new Promise((settle) => {
    child.once('error', (error) => settle(`could not start (${errnoOf(error)})`));
    child.once('exit', (status, signal) => {
      if (status === 0) return settle(null);
      const finish = (): void => {
        const lines = stripVTControlCharacters(tail).split('\n');
        const words = lines.map((line) => line.trim()).filter(Boolean);
        const how = signal ? `was ended by ${signal}` : `ended with status ${status}`;
        settle(words.length ? `${how}: ${shorten(words.slice(-3).join(' '), 400)}` : `${how}.`);
      };
      child.once('close', finish);
      setTimeout(finish, lastWordsMs).unref();
    });
  });
}
