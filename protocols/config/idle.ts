export const idleConfig = {};
