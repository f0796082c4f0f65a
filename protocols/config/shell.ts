export const shellConfig = {};
