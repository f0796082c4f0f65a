import { refusalOf } from '../../protocols/api/refusal.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { messageOf } from '../../protocols/common/errors.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { StoredFile } from '../../protocols/viewer/apps.ts';
import type { Connection } from './connection.ts';
import type { Mirror } from './mirror.ts';

export interface Upload {
  readonly id: number;
  /** Once it is done, the name that it was stored under. */
  readonly name: string;
  readonly size: number;
  readonly sent: number;
  readonly state: 'waiting' | 'sending' | 'done' | 'failed';
  readonly error: string | null;
}

/** The server's limit. All are uploaded even so. */
const maxDroppedOnWindow = 1000;

const pathOf = (name: string): string => `files/${encodeURIComponent(name)}`;
const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The desktop's download folder, from the page. */
export class Files extends Emitter<{ change: [] }> {
  uploads: readonly Upload[] = [];
  /** Files are being dragged over the page, and may be dropped. */
  dragging = false;

  readonly #connection: Connection;
  readonly #mirror: Mirror;
  readonly #requests = new Map<number, XMLHttpRequest>();
  /** One at a time: a browser has six connections to a host, and the page needs the others. */
  #queue: Promise<string | null> = Promise.resolve(null);
  #lastId = 0;

  constructor({ connection, mirror }: { connection: Connection; mirror: Mirror }) {
    super();
    this.#connection = connection;
    this.#mirror = mirror;
  }

  list(): Promise<StoredFile[]> {
    return this.#connection.call('GET', 'files');
  }

  /** The browser's own download takes it from here, so the file never has to fit in the page's memory. */
  async download(name: string): Promise<void> {
    const href = await this.#connection.ticketUrl(pathOf(name));
    Object.assign(document.createElement('a'), { href, download: '' }).click();
  }

  remove(name: string): Promise<void> {
    return this.#connection.call('DELETE', pathOf(name));
  }

  /** Resolves with the names of those that were stored. One whose name is taken gets a number. */
  async upload(files: Iterable<File>): Promise<string[]> {
    const sent = [...files].map((file) => {
      const id = this.#add(file, null);
      return (this.#queue = this.#queue.then(() => this.#send(id, file)));
    });
    return (await Promise.all(sent)).filter((name) => name !== null);
  }

  /** Stops an upload, or takes a finished one off the list. */
  cancel(id: number): void {
    this.uploads = this.uploads.filter((upload) => upload.id !== id);
    this.#requests.get(id)?.abort();
    this.emit('change');
  }

  /** Uploads what is dropped on `root`. A drop on a window then reaches its application. */
  acceptDrops(root: HTMLElement): Cleanup {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      root.addEventListener(type, (event) => carriesFiles(event) && listener(event), { signal: listening.signal });
    // Each element on the way is entered before the last is left.
    let depth = 0;
    const setDepth = (value: number): void => {
      depth = Math.max(0, value);
      this.dragging = depth > 0 && this.#mirror.can('upload');
      this.emit('change');
    };
    on('dragenter', () => setDepth(depth + 1));
    on('dragleave', () => setDepth(depth - 1));
    // Even a drop that we refuse must be kept from the browser, which would leave the page to show the file.
    on('dragover', (event) => {
      event.preventDefault();
      if (event.dataTransfer) event.dataTransfer.dropEffect = this.#mirror.can('upload') ? 'copy' : 'none';
    });
    on('drop', (event) => {
      event.preventDefault();
      setDepth(0);
      void this.#drop(event);
    });
    return () => listening.abort();
  }

  close(): void {
    for (const { id } of this.uploads) this.cancel(id);
  }

  async #drop(event: DragEvent): Promise<void> {
    const files = [...(event.dataTransfer?.items ?? [])].flatMap((item) => {
      const file = item.getAsFile();
      if (!file || !item.webkitGetAsEntry()?.isDirectory) return file ?? [];
      this.#add(file, 'A folder cannot be sent. Pack it into an archive first.');
      return [];
    });
    const target = this.#targetOf(event);
    const names = (await this.upload(files)).slice(0, maxDroppedOnWindow);
    if (target && names.length && this.#mirror.can('upload')) this.#connection.send('drop-files', { ...target, names });
  }

  /** The window under the pointer, and the point in its content. */
  #targetOf({ target, clientX, clientY }: DragEvent): { id: ViewId; x: number; y: number } | undefined {
    const content = target instanceof Element ? target.closest<HTMLElement>('[data-window-id]') : null;
    const window = this.#mirror.state?.windows.find(({ id }) => id === Number(content?.dataset.windowId));
    if (!content || !window) return undefined;
    const { left, top, width } = content.getBoundingClientRect();
    const zoom = width / window.width;
    return { id: window.id, x: (clientX - left) / zoom, y: (clientY - top) / zoom };
  }

  #add({ name, size }: File, error: string | null): number {
    const id = ++this.#lastId;
    this.uploads = [...this.uploads, { id, name, size, sent: 0, state: error ? 'failed' : 'waiting', error }];
    this.emit('change');
    return id;
  }

  #change(id: number, changes: Partial<Upload>): void {
    this.uploads = this.uploads.map((upload) => (upload.id === id ? { ...upload, ...changes } : upload));
    this.emit('change');
  }

  async #send(id: number, file: File): Promise<string | null> {
    try {
      const headers = await this.#connection.headers();
      if (!this.uploads.some((upload) => upload.id === id)) return null;
      this.#change(id, { state: 'sending' });
      const { name } = await this.#put(id, file, headers);
      this.#change(id, { state: 'done', name, sent: file.size });
      return name;
    } catch (error) {
      this.#change(id, { state: 'failed', error: messageOf(error) });
      return null;
    } finally {
      this.#requests.delete(id);
    }
  }

  /** `fetch` reports no progress for what it sends. */
  #put(id: number, file: File, headers: Record<string, string>): Promise<StoredFile> {
    const request = new XMLHttpRequest();
    this.#requests.set(id, request);
    request.open('PUT', this.#connection.url(`${pathOf(file.name)}?ifExists=rename`));
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => this.#change(id, { sent: loaded });
    return new Promise<string>((resolve, reject) => {
      request.onloadend = () => {
        if (request.status === 201) resolve(request.responseText);
        else if (request.status) reject(refusalOf(request.status, request.responseText));
        else reject(new Error('The connection broke, or the file could not be read. Nothing was stored.'));
      };
      request.send(file);
    }).then((text) => JSON.parse(text) as StoredFile);
  }
}
