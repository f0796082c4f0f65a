import { Type } from '@sinclair/typebox';
import { OneOf, Strict } from '../../../protocols/common/schema.ts';
import { StoredFile } from '../../../protocols/viewer/apps.ts';
import type { Apps } from '../../apps/index.ts';
import type { Api } from '../route.ts';

const bytes = 'application/octet-stream';
/** An upload whose sender has vanished must not keep its draft and its place for ever. */
const stalledAfterMs = 120_000;

const params = Type.Object({ name: Type.String({ description: 'The name of a file, not a path.' }) });

const IfExists = OneOf(['refuse', 'replace', 'rename'], {
  description: 'What to do if the name is taken. The default is to refuse; rename adds a number.',
});

/** RFC 6266: a plain name for old clients, then the exact one. */
function attachment(name: string): string {
  const exact = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^ -~]|["\\%]/g, '_')}"; filename*=UTF-8''${exact}`;
}

export function fileRoutes(api: Api, { apps: { files } }: { apps: Apps }): void {
  // An upload is stored as it comes, whatever type it claims to be.
  api.addHook('onRequest', ({ raw }, _reply, done) => {
    // Fastify refuses a malformed type before it asks any parser.
    delete raw.headers['content-type'];
    done();
  });
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', (_request, _body, done) => done(null));

  api.get(
    '/files',
    {
      config: { needs: 'download' },
      schema: { summary: 'List the download folder', response: { 200: Type.Array(StoredFile) } },
    },
    () => files.list(),
  );

  api.get(
    '/files/:name',
    { config: { needs: 'download' }, schema: { summary: 'Download a file', params, produces: [bytes] } },
    async (request, reply) => {
      const { size, content } = await files.read(request.params.name);
      return reply
        .headers({
          'content-type': bytes,
          'content-length': size,
          'content-disposition': attachment(request.params.name),
          'x-content-type-options': 'nosniff',
        })
        .send(content);
    },
  );

  api.put(
    '/files/:name',
    {
      config: { needs: 'upload' },
      schema: {
        summary: 'Upload a file to the download folder',
        params,
        querystring: Strict({ ifExists: Type.Optional(IfExists) }),
        consumes: [bytes],
        response: { 201: StoredFile },
      },
    },
    async ({ params: { name }, query, headers, raw }, reply) => {
      raw.setTimeout(stalledAfterMs, () => raw.complete || raw.destroy());
      // Ending the loop early must leave the socket open, or the reason for a refusal could not be sent.
      const content = raw.iterator({ destroyOnReturn: false });
      const size = Number(headers['content-length'] ?? 0);
      const stored = await files.store(name, content, query.ifExists ?? 'refuse', size).finally(() => raw.resume());
      return reply.code(201).send(stored);
    },
  );

  api.delete(
    '/files/:name',
    { config: { needs: 'upload' }, schema: { summary: 'Delete a file', params } },
    async (request, reply) => {
      await files.remove(request.params.name);
      return reply.code(204).send();
    },
  );
}
