export const clipboardRequests = {};

export type ClipboardEvents = Record<never, never>;
