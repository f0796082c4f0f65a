import { Type } from '@sinclair/typebox';
import { Nullable, OneOf, Section } from '../common/schema.ts';
import { roles } from '../desktop/capability.ts';

const list = (pattern: string, description: string) =>
  Type.Array(Type.String({ pattern, maxLength: 300 }), { maxItems: 256, default: [], description });

export const networkConfig = {
  network: Section(
    {
      publicUrl: Nullable(Type.String({ pattern: '^https?://[^/?#@\\s]+(/[^?#\\s]*)?$', maxLength: 1024 }), {
        default: null,
        description: 'Where browsers find the desktop, for the links that it prints: https://example.com/desk/.',
      }),
      hosts: list(
        '^(\\*\\.)?[A-Za-z0-9._-]+$',
        'The host names that browsers use for this desktop, such as desk.example.com or *.example.com.',
      ),
      embedOrigins: list(
        '^https?://([a-z0-9._-]+|\\[[0-9a-f:]+\\])(:\\d+)?$',
        'The sites that may frame or embed the desktop, such as https://example.com.',
      ),
      trustedProxies: list(
        '^(\\d{1,3}(\\.\\d{1,3}){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)(/\\d{1,3})?$',
        'The addresses or networks whose forwarded headers and user header are believed, such as 10.0.0.0/8.',
      ),
      singleSignOn: Section(
        {
          header: Nullable(Type.String({ pattern: '^[A-Za-z0-9-]+$' }), {
            default: null,
            description: 'The header in which a trusted proxy names the user, such as X-Forwarded-User.',
          }),
          users: Type.Record(Type.String(), OneOf(roles), {
            default: {},
            description: 'The role of each user. The name * stands for anyone else.',
          }),
        },
        'Sign-in by a proxy.',
      ),
    },
    'Who may reach the desktop, and through what.',
  ),
};
