// What the command line prints. Titles and labels come from others, so nothing in them may steer the terminal.
import type { Entrances } from '../../protocols/api/control.ts';

/** Control characters, and the marks that reorder the text around them. */
const unprintable = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const printable = (text: string): string => text.replace(unprintable, escape);

export const print = (...lines: string[]): void => void process.stdout.write(lines.map((it) => `${it}\n`).join(''));

/** How the sentences begin that pages show too. Any other capital may be part of a name: of a file, an output or a user. */
const opening = /^(An?|At|Cannot|Changes?|Each|More|No|Pages|Recording|The|There|This|Too|Two|Window|Workspace)(?= )/;

/** After the program's name, a sentence goes on in lower case. */
export const complaint = (message: string): string =>
  `waypane: ${printable(message).replace(opening, (word) => word.toLowerCase())}`;

export const complain = (message: string): void => void process.stderr.write(`${complaint(message)}\n`);

/** JSON escapes only the first block of control characters. */
export const printJson = (value: unknown, indent = 2): void =>
  print(...JSON.stringify(value, null, indent).split('\n').map(printable));

export interface Json {
  readonly json?: boolean;
}

export const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

type Cell = string | number | null | undefined;

/** Aligns all columns but the last, which is the place for text of any width. */
export function printRows(rows: readonly (readonly Cell[])[]): void {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell ?? '')) || '-'));
  const widths = cells[0]?.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0))) ?? [];
  const pad = (cell: string, column: number): string =>
    column < widths.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell;
  print(...cells.map((row) => row.map(pad).join('  ')));
}

/** A table for people, or with `--json` the API's own objects. */
export function printList<Item>(
  items: readonly Item[],
  { json }: Json,
  columns: Record<string, (item: Item) => Cell>,
): void {
  if (json) return printJson(items);
  printRows([Object.keys(columns), ...items.map((item) => Object.values(columns).map((cell) => cell(item)))]);
}

export const withToken = (url: string, token: string): string => `${url}#token=${encodeURIComponent(token)}`;

/** A token that the user chose stays out of standard output, which a service manager keeps as a log. */
export function printEntrances({ url, adminToken, tokenWasChosen, kioskToken }: Entrances): void {
  const asAdmin = (page: string): string => (tokenWasChosen ? page : withToken(page, adminToken));
  const lines =
    kioskToken === null
      ? [`Desktop: ${asAdmin(url)}`]
      : [`Kiosk: ${withToken(url, kioskToken)}`, `Admin: ${asAdmin(`${url}admin`)}`];
  print(...lines, ...(tokenWasChosen ? ['The admin token is the one in WAYPANE_TOKEN.'] : []));
}
