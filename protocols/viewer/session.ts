export const sessionRequests = {};

export type SessionEvents = Record<never, never>;
