export const soundRequests = {};

export type SoundEvents = Record<never, never>;
