import { type Static, Type } from '@sinclair/typebox';
import { Id, Nullable, OneOf, Strict } from '../common/schema.ts';
import { roles } from '../desktop/capability.ts';

const { Optional } = Type;

const Role = OneOf(roles);
const Time = (description: string) => Type.String({ description: `${description} ISO 8601.` });

export const defaultLinkSeconds = 24 * 60 * 60;

export const LinkRequest = Strict({
  role: Role,
  window: Optional(Id),
  label: Optional(Type.String({ maxLength: 64, description: 'Who it is for. Other viewers see it by the cursor.' })),
  expiresIn: Optional(
    Nullable(Type.Integer({ minimum: 1, maximum: 10 * 366 * 24 * 60 * 60 }), {
      description: 'Seconds from now, or null for never. A day if left out.',
    }),
  ),
});
export type LinkRequest = Static<typeof LinkRequest>;

export const Link = Type.Object({
  id: Type.String(),
  label: Type.String(),
  role: Role,
  window: Nullable(Id, { description: 'The one window that it reaches. Such a link ends with its window.' }),
  createdAt: Time('When it was made.'),
  expiresAt: Nullable(Time('When it stops working.')),
});
export type Link = Static<typeof Link>;

export const NewLink = Type.Object({
  ...Link.properties,
  token: Type.String({ description: 'Shown only this once.' }),
  url: Type.String({ description: 'The page, with the token in its fragment.' }),
});
export type NewLink = Static<typeof NewLink>;

export const Session = Type.Object({
  credential: Type.String({ description: 'Works wherever the token does, and can be revoked on its own.' }),
  grant: Type.Object({ role: Role, window: Optional(Id) }),
});
export type Session = Static<typeof Session>;

export const ViewerInfo = Type.Object({
  id: Id,
  name: Type.String({ description: 'The label of its link, or its user under single sign-on.' }),
  role: Role,
  window: Nullable(Id),
  link: Nullable(Type.String(), { description: 'The id of the link that let it in.' }),
  address: Type.String(),
  userAgent: Type.String(),
  connectedAt: Time('When it connected.'),
  framesPerSecond: Type.Number(),
  bitsPerSecond: Type.Number(),
  roundTripMs: Nullable(Type.Number()),
  bytesSent: Type.Integer(),
});
export type ViewerInfo = Static<typeof ViewerInfo>;
