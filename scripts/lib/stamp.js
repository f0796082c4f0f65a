import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './shell.js';

const isTest = (path) => /\.test\.|(^|\/)testing\//.test(path);

function filesOf(input) {
  if (!statSync(join(root, input)).isDirectory()) return [input];
  const paths = readdirSync(join(root, input), { recursive: true }).map((path) => join(input, path));
  return paths.filter((path) => !isTest(path) && statSync(join(root, path)).isFile()).sort();
}

/** A hash of these files and folders, without their tests. */
export function digestOf(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesOf)) hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** Does `work` unless the `stamp` file says that it was done for these very inputs. */
export function unlessCurrent(stamp, inputs, work) {
  const digest = digestOf(inputs);
  const path = join(root, stamp);
  if (existsSync(path) && readFileSync(path, 'utf8') === digest) return;
  work();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, digest);
}
