import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { errnoOf, messageOf, WaypaneError } from '../../protocols/common/errors.ts';
import { writeAtomically } from '../base/atomic-file.ts';
import { decodeText } from '../base/text.ts';
import { print, printable } from './output.ts';

async function readXml(file: string): Promise<{ file: string; xml: string }> {
  try {
    return { file, xml: decodeText(await readFile(file)).text };
  } catch (cause) {
    if (errnoOf(cause) === 'ENOENT') throw new WaypaneError('not-found', `there is no file ${file}.`);
    throw new WaypaneError('invalid', `cannot read ${file}: ${messageOf(cause)}.`, { cause });
  }
}

export function addScanCommand(program: Command): void {
  program
    .command('scan')
    .summary('generate bindings for a Wayland protocol')
    .description(
      'Generate typed bindings from protocol XML, for both waypane/server and waypane/client. NAME.xml becomes NAME.js ' +
        'and NAME.d.ts. Files that use each other’s interfaces are scanned together.',
    )
    .argument('<file.xml...>')
    .option('--out <folder>', 'where to write them', '.')
    .option('--typescript', 'write NAME.ts instead')
    .action(async (files: string[], { out, typescript }: { out: string; typescript?: boolean }) => {
      const { scan } = await import('../../protocols/scanner/scan.ts');
      const bindings = scan(await Promise.all(files.map(readXml)), typescript ? 'ts' : 'js');
      await mkdir(out, { recursive: true });
      for (const [name, code] of bindings) {
        await writeAtomically(join(out, name), code, 0o644);
        print(printable(join(out, name)));
      }
    });
}
