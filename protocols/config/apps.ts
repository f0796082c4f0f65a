export const appsConfig = {};
