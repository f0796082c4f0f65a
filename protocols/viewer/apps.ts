export const appsRequests = {};

export type AppsEvents = Record<never, never>;
