import { closeSync, ftruncateSync, writeFileSync } from 'node:fs';
import { addon } from './load.ts';

/** A file that another process shares with us. That process can truncate it, but not crash us by doing so. */
export interface Mapping {
  /** 0 once closed. */
  readonly size: number;
  /** False if the file was shared read-only. */
  readonly writable: boolean;
  /** Whether an access has run past the end of the file. The mapping holds zeros from then on. */
  readonly faulted: boolean;
  read(offset: number, length: number): Buffer;
  write(offset: number, bytes: Uint8Array): void;
  resize(size: number): void;
  close(): void;
}

const native = addon as {
  Mapping: new (fd: number, size: number) => Mapping;
  createMemoryFile(name: string): number;
  sealContent(fd: number): void;
  viewMemoryFile(fd: number): Buffer;
};

/** Maps `size` bytes of `fd`, which the caller may then close. */
export const Mapping = native.Mapping;

function createFilled(name: string, fill: (fd: number) => void): number {
  const fd = native.createMemoryFile(name);
  try {
    fill(fd);
    return fd;
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

/** A file of zeros in memory. It takes no room in /dev/shm. */
export const createMemoryFile = (name: string, size: number): number =>
  createFilled(name, (fd) => ftruncateSync(fd, size));

/** A file in memory that nobody can change, so that one descriptor can serve every client. */
export const createSealedFile = (name: string, content: string | Uint8Array): number =>
  createFilled(name, (fd) => {
    writeFileSync(fd, content);
    native.sealContent(fd);
  });

/** The bytes of a file from `createMemoryFile`, in place. The file can no longer shrink. */
export const viewMemoryFile = native.viewMemoryFile;
