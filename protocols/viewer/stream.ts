export const streamRequests = {};

export type StreamEvents = Record<never, never>;
