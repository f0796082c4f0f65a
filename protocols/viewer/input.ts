export const inputRequests = {};

export type InputEvents = Record<never, never>;
