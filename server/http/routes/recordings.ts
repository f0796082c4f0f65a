import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { Type } from '@sinclair/typebox';
import { RecordingQuery } from '../../../protocols/api/capture.ts';
import { recordingHeader } from '../../../protocols/api/headers.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import type { Context } from '../context.ts';
import { Recording, recordingFormats } from '../recording.ts';
import { type Api, binary, noContent } from '../route.ts';

const maxRecordings = 4;
/** A desktop that is stopping waits no longer for ffmpeg than this, in milliseconds. */
const finishAtStop = 3000;

/** An encoder takes a good part of the machine, which is not for every guest to spend. */
const config = { needs: 'admin' } as const;

export function recordingRoutes(api: Api, { pictures, log }: Context): void {
  const recordings = new Map<string, { starting: Promise<Recording>; answered: Promise<void> }>();

  for (const format of recordingFormats) {
    api.get(
      `/recording.${format}`,
      {
        config,
        exposeHeadRoute: false,
        schema: {
          summary: `Record the desktop, an output or a window as ${format === 'mp4' ? 'MP4' : 'WebM'}`,
          description:
            'The answer is the film, as it is made, and plays wherever it is cut off. It ends after `seconds`, with ' +
            `its subject, or by a DELETE of the id in the ${recordingHeader} header.`,
          querystring: RecordingQuery,
          produces: [`video/${format}`],
          response: binary('The film.'),
        },
      },
      async ({ access, scope, query: { window, output, fps, seconds } }, reply) => {
        if (recordings.size >= maxRecordings) {
          throw new WaypaneError('too-many', `${maxRecordings} recordings are running. End one first.`);
        }
        const id = randomUUID();
        const starting = Recording.start({ format, subject: { window, output }, fps, seconds, access, pictures, log });
        const answered = new Promise<void>((resolve) => scope.own(resolve));
        recordings.set(id, { starting, answered });
        scope.own(() => recordings.delete(id));

        const recording = await starting;
        scope.own(() => recording.abort());
        // The answer ends well only if ffmpeg did, so that a reader can tell a whole film from a part.
        const film = recording.content.pipe(new PassThrough(), { end: false });
        void Promise.all([recording.ended, once(recording.content, 'close')]).then(([failure]) => {
          if (!failure || scope.closed) return film.end();
          log.warn(`A recording failed: ffmpeg ${failure}`);
          return film.destroy(new WaypaneError('unavailable', `ffmpeg ${failure}`));
        });
        return reply
          .type(`video/${format}`)
          .headers({ [recordingHeader]: id, 'x-accel-buffering': 'no' })
          .send(film);
      },
    );
  }

  api.delete(
    '/recordings/:id',
    { config, schema: { summary: 'End a recording', params: Type.Object({ id: Type.String() }), response: noContent } },
    async ({ params }, reply) => {
      const recording = await recordings.get(params.id)?.starting;
      if (!recording) throw new WaypaneError('not-found', 'There is no such recording. It may have ended.');
      await recording.finish();
      return reply.code(204).send();
    },
  );

  api.addHook('onClose', async () => {
    const finishing = [...recordings.values()].map(async ({ starting, answered }) => {
      await (await starting).finish(finishAtStop);
      await Promise.race([answered, once(AbortSignal.timeout(500), 'abort')]);
    });
    await Promise.allSettled(finishing);
  });
}
