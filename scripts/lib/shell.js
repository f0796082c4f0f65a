import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

/** The path of a tool that an npm package brings. */
export const tool = (name) => join(root, 'node_modules/.bin', name);

export const say = (message) => console.error(`waypane: ${message}`);

export function fail(message) {
  say(message);
  process.exit(1);
}

/** Runs a program in the project's folder, and ends this script if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) fail(`cannot run ${command}: ${error.message}`);
  if (status !== 0) fail(`${[command.replace(/.*\//, ''), ...args].join(' ')} failed.`);
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: 'utf8' });
  return status === 0 ? stdout : undefined;
}
