import { type Static, Type } from '@sinclair/typebox';
import { type Rect, type Transform, transforms } from '../common/geometry.ts';
import { Coordinate, Length, OneOf, Strict } from '../common/schema.ts';

export const PowerMode = OneOf(['on', 'standby', 'suspend', 'off']);
export type PowerMode = Static<typeof PowerMode>;

export const OutputName = Type.String({
  pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,31}$',
  patternInWords: 'up to 32 letters, digits, dots, dashes and underscores',
});
export const Scale = Type.Number({ minimum: 0.5, maximum: 4 });

export const Mode = Strict(
  { width: Length, height: Length, refresh: Type.Number({ minimum: 1, maximum: 240, description: 'In hertz.' }) },
  { description: 'A size in pixels, before scale and transform.' },
);
export type Mode = Static<typeof Mode>;

const Label = Type.String({ maxLength: 64 });
const Millimetres = Type.Integer({ minimum: 0, maximum: 10_000 });

/**
 * How an output should be. Whatever is left out stays as it is. The size is either `width` and `height`, in desktop
 * units, or a `mode`; where both are given, the one that changes wins. Other keys of an `Output` are ignored, so that
 * what was read can be edited and written back.
 */
export const OutputSetting = Type.Object({
  name: OutputName,
  ...Type.Partial(
    Type.Object({
      x: Coordinate,
      y: Coordinate,
      width: Length,
      height: Length,
      mode: Strict({ ...Mode.properties, refresh: Type.Optional(Mode.properties.refresh) }),
      scale: Scale,
      transform: OneOf(transforms),
      enabled: Type.Boolean(),
      primary: Type.Boolean(),
      power: PowerMode,
      followsViewer: Type.Boolean(),
      uuid: Type.String({ pattern: '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' }),
      make: Label,
      model: Label,
      physicalWidth: Millimetres,
      physicalHeight: Millimetres,
    }),
  ).properties,
});
export type OutputSetting = Static<typeof OutputSetting>;

/** A virtual monitor. Its rectangle is in desktop units: the mode, transformed and divided by the scale. */
export interface Output extends Rect {
  readonly name: string;
  readonly uuid: string;
  readonly make: string;
  readonly model: string;
  /** In millimetres. */
  readonly physicalWidth: number;
  readonly physicalHeight: number;
  /** Base64. */
  readonly edid: string;
  readonly mode: Mode;
  /** The modes on offer, the present one among them. */
  readonly modes: readonly Mode[];
  readonly scale: number;
  readonly transform: Transform;
  readonly enabled: boolean;
  readonly primary: boolean;
  readonly power: PowerMode;
  /** It takes the size and scale of the browser window that shows it. */
  readonly followsViewer: boolean;
  /** What the panel and the docks leave. */
  readonly workArea: Rect;
}
