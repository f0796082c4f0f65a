import { execFile } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { type Server, createServer } from 'node:https';
import { isIP } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { promisify } from 'node:util';
import { WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';
import { writeAtomically } from '../base/atomic-file.ts';
import type { Log } from '../base/log.ts';
import { setAside } from '../base/state-file.ts';
import { serverOptions } from './listener.ts';

export interface TlsFiles {
  readonly certificate: string;
  readonly key: string;
}

/** The longest that Apple's systems accept. */
const validDays = 825;
const renewalCheckInterval = 60_000;

/** A server for `files`. Once they are renewed, new connections get the new certificate, with no restart. */
export async function createTlsServer(files: TlsFiles, log: Log): Promise<Server> {
  const server = createServer({ ...serverOptions, handshakeTimeout: 30_000, ...(await readPair(files)) });
  let checkedAt = Date.now();
  server.on('connection', () => {
    if (Date.now() - checkedAt < renewalCheckInterval) return;
    checkedAt = Date.now();
    readPair(files).then(
      (pair) => server.setSecureContext(pair),
      (error: unknown) => log.warn(`The certificate stays as it was: ${messageOf(error)}`),
    );
  });
  return server;
}

async function readPair(files: TlsFiles): Promise<{ cert: Buffer; key: Buffer }> {
  const read = (what: keyof TlsFiles): Promise<Buffer> =>
    readFile(files[what]).catch((cause: unknown) => {
      const why = errnoOf(cause) === 'ENOENT' ? 'there is no such file' : errnoOf(cause);
      throw new WaypaneError('invalid', `cannot read the ${what} ${files[what]}: ${why}.`, { cause });
    });
  const pair = { cert: await read('certificate'), key: await read('key') };
  try {
    createSecureContext(pair);
    return pair;
  } catch (cause) {
    const expected =
      files.key === files.certificate
        ? `without --tls-key, ${files.certificate} must hold a certificate and its key`
        : `${files.certificate} and ${files.key} must be a certificate and its key`;
    const why = /MISMATCH/.test(errnoOf(cause) ?? '')
      ? `the key ${files.key} does not belong to the certificate ${files.certificate}.`
      : `${expected}, in PEM and with no passphrase.`;
    throw new WaypaneError('invalid', why, { cause });
  }
}

/** A certificate that is kept until it expires, so that a browser is asked to accept it only once. */
export async function selfSigned(stateFolder: string, names: readonly string[], log: Log): Promise<TlsFiles> {
  const path = join(stateFolder, 'self-signed.pem');
  const files = { certificate: path, key: path };
  let certificate: X509Certificate | undefined;
  try {
    certificate = new X509Certificate((await readPair(files)).cert);
  } catch (error) {
    if (errnoOf((error as Error).cause) !== 'ENOENT') await setAside(path, messageOf(error), log);
  }
  if (!certificate || Date.parse(certificate.validTo) < Date.now()) {
    const pem = await makeCertificate(names);
    await writeAtomically(path, pem);
    certificate = new X509Certificate(pem);
  }
  log.info({ sha256: certificate.fingerprint256 }, 'The certificate is self-signed. Browsers will ask to accept it.');
  return files;
}

async function makeCertificate(names: readonly string[]): Promise<string> {
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list?.map(({ address }) => address) ?? []);
  const all = [...new Set(['localhost', hostname(), ...names, ...addresses])].filter((name) =>
    /^[\w.:*-]+$/.test(name),
  );
  const args = [
    ['req', '-x509', '-nodes', '-keyout', '-', '-days', String(validDays), '-subj', '/CN=waypane'],
    ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256'],
    // Whoever trusts it must not thereby trust all that its key could sign.
    ['-addext', 'basicConstraints=critical,CA:FALSE', '-addext', 'extendedKeyUsage=serverAuth'],
    ['-addext', `subjectAltName=${all.map((name) => `${isIP(name) ? 'IP' : 'DNS'}:${name}`).join()}`],
  ];
  try {
    return (await promisify(execFile)('openssl', args.flat())).stdout;
  } catch (cause) {
    const why = errnoOf(cause) === 'ENOENT' ? 'openssl is not installed' : messageOf(cause).trim();
    const wayOut = 'Install openssl, or give a certificate with --tls-cert and --tls-key.';
    throw new WaypaneError('unavailable', `cannot make a certificate: ${why}. ${wayOut}`, { cause });
  }
}
