import { Type } from '@sinclair/typebox';
import { Section } from '../common/schema.ts';

const week = 7 * 24 * 60 * 60;

const after = (what: string) =>
  Type.Number({ minimum: 0, maximum: week, default: 0, description: `Seconds until the outputs ${what}; 0 is never.` });

export const idleConfig = {
  idle: Section(
    { standby: after('go to standby'), suspend: after('are suspended'), off: after('are turned off') },
    'What happens when there is no input, and no visible application inhibits it.',
  ),
};
