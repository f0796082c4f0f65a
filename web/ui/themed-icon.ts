import type { Connection } from '../viewer/connection.ts';

/** Applications choose the names, so what is kept for them has an end. */
const kept = 1000;
const known = new Map<string, Promise<string | null>>();

async function fetchIcon(connection: Connection, name: string): Promise<string | null> {
  try {
    const response = await connection.fetch(`icons/${encodeURIComponent(name)}?size=${devicePixelRatio > 1 ? 96 : 48}`);
    return response.status === 204 ? null : URL.createObjectURL(await response.blob());
  } catch {
    // The link may be down; whoever next needs this icon asks again.
    known.delete(name);
    return null;
  }
}

/** A themed icon, as an address that an `<img>` can use though it sends no credential. Null if the theme has none. */
export function themedIcon(connection: Connection, name: string): Promise<string | null> {
  const address = known.get(name) ?? fetchIcon(connection, name);
  known.delete(name);
  known.set(name, address);
  for (const [oldest, stale] of known) {
    if (known.size <= kept) break;
    known.delete(oldest);
    void stale.then((url) => url && URL.revokeObjectURL(url));
  }
  return address;
}
