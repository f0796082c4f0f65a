// The built web client: read once, compressed once, and served with no credential, as it holds nothing private.
import { createHash } from 'node:crypto';
import { readFile, readdir } from 'node:fs/promises';
import { extname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import { buildMeta } from '../../protocols/viewer/handshake.ts';
import type { Context } from './context.ts';

const mediaTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** In order of preference. The highest Brotli levels would hold the first page back for longer than they save. */
const encoders = {
  br: (body: Buffer) => promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }),
  gzip: (body: Buffer) => promisify(gzip)(body, { level: 9 }),
};
type Encoding = keyof typeof encoders;

interface File {
  readonly body: Buffer;
  readonly encoded: Partial<Record<Encoding, Promise<Buffer>>>;
}

export interface Site {
  /** Changes with any file. */
  readonly build: string;
  readonly files: ReadonlyMap<string, File>;
}

/** Takes all files at once, so that a rebuild or an upgrade under a running server cannot mix two builds. */
export async function loadSite(folder: string): Promise<Site> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch((error: unknown) => {
    if (errnoOf(error) === 'ENOENT') return [];
    throw error;
  });
  const paths = entries.flatMap((entry) =>
    entry.isFile() && !entry.name.startsWith('.') ? join(entry.parentPath, entry.name) : [],
  );
  const contents = await Promise.all(
    paths.sort().map(async (path) => [relative(folder, path), await readFile(path)] as const),
  );

  const hash = createHash('sha256');
  for (const [name, body] of contents) hash.update(name).update(body);
  const build = hash.digest('hex').slice(0, 16);

  const stamp = (page: Buffer): Buffer =>
    Buffer.from(page.toString().replace('</head>', `<meta name="${buildMeta}" content="${build}" /></head>`));
  const files = contents.map(
    ([name, body]) => [name, { body: name.endsWith('.html') ? stamp(body) : body, encoded: {} }] as const,
  );
  return { build, files: new Map(files) };
}

export function pages(app: FastifyInstance, { site, config }: Context): void {
  // Addresses in the pages are relative, so a page must be at the level of the base path.
  app.get('/admin/', { config: { needs: 'nothing' } }, (_, reply) => reply.redirect('../admin'));

  app.get<{ Params: { '*': string } }>('/*', { config: { needs: 'nothing' } }, async ({ params, headers }, reply) => {
    const path = params['*'] || 'index';
    const name = extname(path) ? path : `${path}.html`;
    const file = site.files.get(name);
    if (!file && !params['*'])
      throw new WaypaneError('unavailable', 'The web client is not built. Run `npm run build`.');
    if (!file) return reply.callNotFound();

    const { embedOrigins } = config.current.network;
    const etag = `W/"${site.build}"`;
    reply.type(mediaTypes[extname(name)] ?? 'application/octet-stream').headers({
      etag,
      vary: 'Accept-Encoding, Origin',
      // Vite puts a hash of the content into the name of whatever is in assets/.
      'cache-control': name.startsWith('assets/') ? 'public, max-age=31536000, immutable' : 'no-cache',
      'content-security-policy': policy(name === 'admin.html' ? [] : embedOrigins),
    });
    if (headers['if-none-match'] === etag) return reply.code(304).send();

    const encoding = name.endsWith('.png') ? undefined : chooseEncoding(headers['accept-encoding']);
    if (!encoding) return file.body;
    reply.header('content-encoding', encoding);
    return (file.encoded[encoding] ??= encoders[encoding](file.body));
  });
}

function chooseEncoding(header: string | string[] = ''): Encoding | undefined {
  const accepted = String(header)
    .split(',')
    .filter((part) => !/;\s*q=0(\.0*)?\s*$/.test(part));
  const names = accepted.map((part) => part.split(';', 1)[0]?.trim());
  return (Object.keys(encoders) as Encoding[]).find((encoding) => names.includes(encoding));
}

function policy(embedOrigins: readonly string[]): string {
  return [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "img-src 'self' blob: data:",
    "media-src 'self' blob:",
    // The zstd decoder carries its WebAssembly as a data address.
    "connect-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `frame-ancestors ${embedOrigins.join(' ') || "'none'"}`,
  ].join('; ');
}
