import { basename } from 'node:path';
import { WaypaneError } from '../common/errors.ts';
import { pascalCase } from '../wayland/interface.ts';
import * as builtin from '../wayland/generated/index.ts';
import { generateBindings } from './generate.ts';
import { parseProtocol } from './parse.ts';

export interface Source {
  readonly file: string;
  readonly xml: string;
}

const library = 'waypane/protocols';

/** Bindings for a user's own protocols, by file name. They may use each other's interfaces, and waypane's. */
export function scan(sources: readonly Source[], language: 'ts' | 'js'): Map<string, string> {
  const protocols = sources.map(({ file, xml }) => parseProtocol(xml, file));
  const stemOf = ({ file }: { file: string }): string => basename(file).replace(/\.xml$/i, '');
  const moduleOf = (name: string): string | undefined => {
    const owner = protocols.find(({ interfaces }) => interfaces.some((spec) => spec.name === name));
    if (owner) return `./${encodeURIComponent(stemOf(owner)).replaceAll("'", '%27')}.js`;
    return pascalCase(name) in builtin ? library : undefined;
  };
  const files = new Map<string, string>();
  for (const protocol of protocols) {
    for (const kind of language === 'ts' ? (['ts'] as const) : (['js', 'd.ts'] as const)) {
      const name = `${stemOf(protocol)}.${kind}`;
      if (files.has(name)) throw new WaypaneError('conflict', `two files would both become ${name}. Rename one.`);
      files.set(name, generateBindings(protocol, kind, { types: library, moduleOf }));
    }
  }
  return files;
}
