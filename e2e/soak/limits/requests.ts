import { request } from 'node:http';
import { expect } from '../../support/fixtures.ts';

/** Checks what became of a call of `desktop.api`. */
export const expectRefusal = (call, status, reason = '') =>
  expect(call).rejects.toThrow(new RegExp(`gave ${status}: .*${reason}`));

/** A request on a connection of its own, which stays open until the test ends. A `PUT` is left unfinished. */
export function openRequest({ desktop, scope }, method, path, body?) {
  const headers = { authorization: `Bearer ${desktop.token}`, ...(body && { 'content-type': 'application/json' }) };
  const outgoing = request(`${desktop.url}api/v1/${path}`, { method, headers, agent: false }).on('error', () => {});
  scope.own(() => outgoing.destroy());
  if (method === 'PUT') outgoing.write('The first part');
  else outgoing.end(JSON.stringify(body));
  return outgoing;
}

/** Of one more than `limit` such requests, exactly one is refused, while the others are open. */
export const atOnce = (limit, ...request) =>
  async function (rig) {
    const statuses = [];
    for (let count = 0; count <= limit; count++)
      openRequest(rig, ...request).on('response', (it) => statuses.push(it.statusCode));
    await expect.poll(() => statuses.filter((status) => status !== 200)).toEqual([429]);
  };
