import { WaypaneError, errorStatus } from '../common/errors.ts';
import type { ErrorBody } from './error.ts';

/** The error that an answer other than 2xx stands for. A proxy's own error page has no body of ours. */
export function refusalOf(status: number, body: string): WaypaneError {
  const { code, message, field } = errorIn(body) ?? {};
  if (code && message && (code === 'internal' || errorStatus[code] === status)) {
    return new WaypaneError(code === 'internal' ? 'unavailable' : code, message, { field });
  }
  if (status === 413) return new WaypaneError('too-large', 'A proxy on the way refuses anything this large.');
  return new WaypaneError('unavailable', `The desktop cannot be reached (HTTP ${status}).`);
}

function errorIn(body: string): Partial<ErrorBody['error']> | undefined {
  try {
    return (JSON.parse(body) as Partial<ErrorBody>).error;
  } catch {
    return undefined;
  }
}
