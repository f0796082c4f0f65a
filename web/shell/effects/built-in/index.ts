import type { Effect } from '../api.ts';
import * as blur from './blur.ts';
import * as close from './close.ts';
import * as minimize from './minimize.ts';
import * as open from './open.ts';
import * as shadow from './shadow.ts';
import * as slide from './slide.ts';

export const builtInEffects: Record<string, Effect> = { blur, shadow, open, close, minimize, slide };
