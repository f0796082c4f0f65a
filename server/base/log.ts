import { type Logger, pino } from 'pino';

export type Log = Logger;

/** Logs JSON lines to standard error. JSON escapes the control characters of titles and file names. */
export const createLog = (level = 'info'): Log => pino({ level, base: null }, process.stderr);

/** For libraries and tests that are given no log. */
export const silentLog: Log = pino({ enabled: false });
