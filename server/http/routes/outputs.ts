import { Type } from '@sinclair/typebox';
import { OutputInfo, OutputTrial } from '../../../protocols/api/outputs.ts';
import { Strict } from '../../../protocols/common/schema.ts';
import { maxOutputs } from '../../../protocols/desktop/command.ts';
import { OutputSetting, PowerMode } from '../../../protocols/desktop/output.ts';
import type { Context } from '../context.ts';
import type { Api } from '../route.ts';

const config = { needs: 'admin', logsBody: true } as const;
const response = { 200: Type.Array(OutputInfo) };

const RevertAfter = Type.Number({
  minimum: 1,
  maximum: 600,
  description: 'Makes it a trial, which is taken back after so many seconds unless it is confirmed.',
});

const Ignored = Type.Optional(Type.Unknown({ description: 'Ignored, so that what was read can be sent back.' }));
const Setting = Strict({ ...OutputSetting.properties, modes: Ignored, edid: Ignored, workArea: Ignored });

export function outputRoutes(api: Api, { desktop, savedOutputs }: Context): void {
  api.get(
    '/outputs',
    { config: { needs: 'view' }, schema: { summary: 'List the outputs', response } },
    ({ access }) => access.state.outputs,
  );

  api.put(
    '/outputs',
    {
      config,
      schema: {
        summary: 'Replace the outputs, whole or not at all',
        description: 'A new name adds an output, and a missing one removes it. A key that is left out stays as it is.',
        querystring: Strict({ revertAfter: Type.Optional(RevertAfter) }),
        body: Type.Array(Setting, { maxItems: maxOutputs, title: 'outputs' }),
        response,
      },
    },
    async ({ access, body, query }) => {
      await savedOutputs.apply(access, body, query.revertAfter);
      return desktop.state.outputs;
    },
  );

  api.get(
    '/outputs/trial',
    { config, schema: { summary: 'Say whether a change waits to be confirmed', response: { 200: OutputTrial } } },
    (_, reply) => reply.send(savedOutputs.trial),
  );

  api.post('/outputs/confirm', { config, schema: { summary: 'Keep the change on trial', response } }, async () => {
    await savedOutputs.confirm();
    return desktop.state.outputs;
  });

  api.post('/outputs/revert', { config, schema: { summary: 'Take the change on trial back', response } }, async () => {
    await savedOutputs.revert();
    return desktop.state.outputs;
  });

  api.put(
    '/outputs/:name/power',
    {
      config,
      schema: {
        summary: 'Set the power mode of an output',
        params: Type.Object({ name: Type.String({ maxLength: 64 }) }),
        body: Strict({ mode: PowerMode }),
        response: { 200: OutputInfo },
      },
    },
    ({ access, params, body }) => {
      access.run({ type: 'set-power', output: params.name, mode: body.mode });
      return desktop.output(params.name);
    },
  );
}
