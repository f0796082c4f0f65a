export const networkConfig = {};
