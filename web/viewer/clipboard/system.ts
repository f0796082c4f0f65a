// The clipboard of the user's own machine, as far as a page may reach it.
import { type Content, type Format, formats } from '../../../protocols/viewer/clipboard-transfer.ts';

const textFormats = ['text/plain', 'text/html'] as const;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
export const decode = (bytes?: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await blob.arrayBuffer());

/** False on plain HTTP, which leaves only what clipboard events carry. */
export const hasAsyncClipboard = (): boolean => 'clipboard' in navigator && 'ClipboardItem' in globalThis;

/** What a `paste` event carries. It needs no permission, but must be called before the event returns. */
export async function readPasted(data: DataTransfer): Promise<Content> {
  const content = new Map<Format, Uint8Array<ArrayBuffer>>();
  for (const format of textFormats) {
    const text = data.getData(format);
    if (text) content.set(format, encode(text));
  }
  const image = [...data.files].find(({ type }) => type === 'image/png');
  if (image?.size) content.set('image/png', await bytesOf(image));
  return content;
}

/** Reads without a `paste` event, for which the browser asks the user's permission. */
export async function read(): Promise<Content> {
  const content = new Map<Format, Uint8Array<ArrayBuffer>>();
  // As a `paste` event has it. The DOM's types lack this option, and a browser that does too ignores it.
  const clipboard: { read(options: { unsanitized: Format[] }): Promise<ClipboardItems> } = navigator.clipboard;
  const [item] = await clipboard.read({ unsanitized: ['text/html'] });
  for (const format of formats) {
    const blob = item?.types.includes(format) ? await item.getType(format) : undefined;
    if (blob?.size) content.set(format, await bytesOf(blob));
  }
  return content;
}

/** Returns what got there: all of `content`, its text alone, or null if the browser refused. */
export async function write(content: Content): Promise<Content | null> {
  const text = new Map([...content].filter(([format]) => format !== 'image/png'));
  // Only the asynchronous API takes pictures, but it rewrites HTML, so it comes second where there is none.
  if (text.size === content.size) return writeByCommand(text) || (await writeItem(text)) ? text : null;
  if (await writeItem(content)) return content;
  return text.size && writeByCommand(text) ? text : null;
}

async function writeItem(content: Content): Promise<boolean> {
  if (!hasAsyncClipboard() || !(await writesUnasked())) return false;
  const blobs = [...content].map(([type, bytes]) => [type, new Blob([bytes], { type })] as const);
  return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]).then(
    () => true,
    () => false,
  );
}

/** Long after the last key or click, a browser would put the question to the user, who has asked for nothing. */
async function writesUnasked(): Promise<boolean> {
  if ('userActivation' in navigator && navigator.userActivation.isActive) return true;
  const descriptor = { name: 'clipboard-write' as PermissionName, allowWithoutGesture: true };
  const status = await navigator.permissions.query(descriptor).catch(() => null);
  return status?.state === 'granted';
}

/** Works in any context, for a few seconds after a key or a click. */
function writeByCommand(content: Content): boolean {
  let written = false;
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
    for (const [format, bytes] of content) event.clipboardData?.setData(format, decode(bytes));
    written = event.clipboardData !== null;
  };
  window.addEventListener('copy', fill, { capture: true });
  const allowed = document.execCommand('copy');
  window.removeEventListener('copy', fill, { capture: true });
  return allowed && written;
}
