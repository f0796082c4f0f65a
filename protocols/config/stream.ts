import type { Static } from '@sinclair/typebox';
import { OneOf, Section } from '../common/schema.ts';

export const Preference = OneOf(['balanced', 'sharpness', 'smoothness', 'bandwidth'], {
  default: 'balanced',
  description: 'What moving pictures favour. Whatever rests is exact either way.',
});
export type Preference = Static<typeof Preference>;

export const streamConfig = {
  stream: Section({ prefer: Preference }, 'How windows are sent to the browser.'),
};
