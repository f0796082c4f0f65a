export const streamConfig = {};
