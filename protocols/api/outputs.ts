import { type Static, Type } from '@sinclair/typebox';
import { Coordinate, Length, Nullable } from '../common/schema.ts';
import { Mode, OutputSetting } from '../desktop/output.ts';

export const OutputInfo = Type.Object({
  ...Type.Required(OutputSetting).properties,
  mode: Mode,
  modes: Type.Array(Mode, { description: 'The modes on offer. Any other can be set too.' }),
  edid: Type.String({ description: 'Base64.' }),
  workArea: Type.Object(
    { x: Coordinate, y: Coordinate, width: Length, height: Length },
    { description: 'What panels and docks leave.' },
  ),
});
export type OutputInfo = Static<typeof OutputInfo>;

export const OutputTrial = Nullable(Type.Object({ secondsLeft: Type.Number() }), {
  description: 'A change that is taken back unless it is confirmed, or null.',
});
export type OutputTrial = Static<typeof OutputTrial>;
