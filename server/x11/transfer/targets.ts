// Between X11's targets and MIME types. Only plain text goes by other names in the two worlds.
import { bestType, typesOf, utf8Text } from '../../input/clipboard/formats.ts';
import { readFrom, writeTo } from '../../input/clipboard/pipes.ts';
import { type Source, maxTypeLength, maxTypes } from '../../input/clipboard/selection.ts';
import type { AtomName } from '../protocol/atoms.ts';
import type { XServer } from '../protocol/x-server.ts';
import type { Conversion, Offering } from './owner.ts';
import { Turns, convert } from './requestor.ts';

type Chunks = AsyncIterable<Buffer>;

/** Targets that ask about a selection or act on it, and X11's own encodings of text. */
const notData = /^(TARGETS|MULTIPLE|TIMESTAMP|SAVE_TARGETS|DELETE|INSERT_\w+|STRING|TEXT|COMPOUND_TEXT)$/;

async function* fromLatin1(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk.toString('latin1'));
}

async function* toLatin1(chunks: Chunks): Chunks {
  const decoder = new TextDecoder();
  for await (const chunk of chunks)
    yield Buffer.from(decoder.decode(chunk, { stream: true }).replace(/[\u{100}-\u{10ffff}]/gu, '?'), 'latin1');
}

/** What the X11 client that owns `selection` offers, as a source for everyone else. Requests carry `time`. */
export async function importSource(
  x: XServer,
  selection: AtomName,
  targets: readonly number[],
  time: () => number,
): Promise<Source> {
  const turns = new Turns();
  const read = (target: number): Chunks => turns.take(convert(x, selection, target, time()));
  const readers = new Map<string, () => Chunks>();
  const named = await Promise.all(
    targets.slice(0, maxTypes).map(async (target) => [target, await x.nameOf(target)] as const),
  );
  for (const [target, name] of named)
    if (name && name.length <= maxTypeLength && !notData.test(name)) readers.set(name, () => read(target));

  // Toolkits fill X11's bare text/plain with ASCII and escapes, where Wayland clients expect UTF-8.
  const { STRING } = x.atoms;
  const latin1 = targets.includes(STRING) ? () => fromLatin1(read(STRING)) : undefined;
  const text = readers.get('UTF8_STRING') ?? readers.get(utf8Text) ?? latin1 ?? readers.get('text/plain');
  if (text) for (const type of typesOf['text/plain']) readers.set(type, text);

  return {
    types: [...readers.keys()],
    send(type, fd, pid) {
      const reader = readers.get(type);
      if (reader) writeTo(fd, reader(), pid);
    },
  };
}

/** The targets that X11 clients are offered for a source. */
export async function exportTargets(x: XServer, source: Source): Promise<Offering['targets']> {
  const targets = new Map<number, () => Conversion>();
  const offer = (target: number, chunks: () => Chunks, type = target): void =>
    void targets.set(target, () => ({ type, format: 8, chunks: chunks() }));

  const types = source.types.filter((type) => !notData.test(type));
  for (const [type, atom] of await Promise.all(types.map(async (it) => [it, await x.intern(it)] as const)))
    offer(atom, () => readFrom(source, type));

  const text = bestType('text/plain', source.types);
  if (text) {
    const { UTF8_STRING, TEXT, STRING } = x.atoms;
    offer(UTF8_STRING, () => readFrom(source, text));
    offer(TEXT, () => readFrom(source, text), UTF8_STRING);
    offer(STRING, () => toLatin1(readFrom(source, text)));
  }
  return targets;
}
