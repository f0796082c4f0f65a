export const inputConfig = {};
