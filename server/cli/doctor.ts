// Checks what a desktop needs of this machine, and says what to do about whatever is missing.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../native/package-root.ts';
import { messageOf } from '../../protocols/common/errors.ts';
import { resolvePaths } from '../base/paths.ts';
import { findFfmpeg } from '../base/programs.ts';
import { type Json, print, printJson, printRows } from './output.ts';

interface Check {
  readonly name: string;
  /** With a warning, a desktop runs and lacks one feature. */
  readonly result: 'ok' | 'warning' | 'failed';
  readonly detail: string;
  /** The Debian or Ubuntu package that mends it. */
  readonly install?: string;
}

interface Package {
  readonly name: string;
  readonly purpose: string;
  readonly optional?: boolean;
}

const script = <Exports>(path: string): Promise<Exports> =>
  import(pathToFileURL(join(packageRoot, 'scripts', path)).href);

export async function doctor(options: Json & { name?: string; config?: string }): Promise<void> {
  const addon = await attempt('addon', async () => {
    await import('../../native/load.ts');
    return 'built, and it loads';
  });
  const checks = [
    await attempt('Node.js', checkNode),
    addon,
    await attempt('web client', checkWebClient),
    await attempt('folders', () => resolvePaths(options.name).runtime),
    await attempt('config', async () => {
      // It needs the addon, for the names of keys.
      const { checkConfig } = await import('./check-config.ts');
      const file = await checkConfig(options.config, resolvePaths(options.name));
      return existsSync(file) ? file : 'the defaults';
    }),
    ...(await checkPackages({ forBuilding: addon.result !== 'ok' })),
  ];
  if (checks.some(({ result }) => result === 'failed')) process.exitCode = 1;
  if (options.json) return printJson(checks);

  printRows(checks.map(({ result, name, detail }) => [result, name, detail]));
  const missing = checks.flatMap(({ install }) => install ?? []);
  if (missing.length) print('', `On Debian or Ubuntu, run: sudo apt-get install ${missing.join(' ')}`);
}

async function attempt(name: string, check: () => string | Promise<string>): Promise<Check> {
  try {
    return { name, result: 'ok', detail: await check() };
  } catch (error) {
    return { name, result: 'failed', detail: messageOf(error).split('\n', 1).join() };
  }
}

function checkNode(): string {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return process.versions.node;
  throw new Error(`${process.versions.node} is too old. Install 20.19 or later.`);
}

function checkWebClient(): string {
  if (existsSync(join(packageRoot, 'dist/web/index.html'))) return 'built';
  throw new Error('It is not built. Run `npm run build`.');
}

async function checkPackages({ forBuilding }: { forBuilding: boolean }): Promise<Check[]> {
  const { run, build } = await script<{ run: Package[]; build: Package[] }>('packages.js');
  const { isPresent } = await script<{ isPresent(entry: Package): boolean | undefined }>('lib/system.js');
  return [...run, ...(forBuilding ? build : [])].flatMap((entry): Check | [] => {
    const name = entry.name.split('|', 1).join();
    const present = name === 'ffmpeg' ? findFfmpeg() !== undefined : isPresent(entry);
    if (present === undefined) return [];
    if (present) return { name, result: 'ok', detail: entry.purpose };
    return { name, result: entry.optional ? 'warning' : 'failed', detail: `missing: ${entry.purpose}`, install: name };
  });
}
