import type { Readable } from 'node:stream';
import type { Attributes } from 'ssh2';
import { SFTP } from 'ssh2/lib/protocol/SFTP.js';
import type { Write } from '../files/write/output.ts';
import { Refusal, refuse } from '../values/refusal.ts';
import type { RemoteFolder } from './remote-folder.ts';

const STATUS = { ok: 0, end: 1, missing: 2, denied: 3, failed: 4 };

function statusFor(error: unknown): [status: number, message: string] {
  if (error instanceof Refusal) return [error.code === 'not-permitted' ? STATUS.denied : STATUS.failed, error.message];
  const { code = 'EIO' } = error as NodeJS.ErrnoException;
  // The system's own message would give away where the folder is.
  return [code === 'ENOENT' || code === 'ENOTDIR' ? STATUS.missing : STATUS.failed, code];
}

/**
 * Speaks SFTP on a pair of streams, as a subsystem of any SSH server does. Requests are answered in order, and no more
 * are read until they are. Those not listed here, links among them, are answered as unsupported. OpenSSH's
 * clients show only "Failure" for a limit that was reached, so `tell` gives the reason beside the protocol.
 */
export async function serveSftp(
  folder: RemoteFolder,
  input: Readable,
  write: Write,
  tell: (news: string) => void,
): Promise<void> {
  const [requests, answers]: [(() => Promise<void>)[], Buffer[]] = [[], []];
  let garbled = false;
  const sftp = new SFTP(
    { _protocol: { channelData: (_, bytes) => void answers.push(bytes), channelClose: () => undefined } },
    { incoming: {}, outgoing: { id: 0, state: 'open', window: Infinity, packetSize: Infinity } },
    { server: true },
  );
  sftp.on('error', () => {
    garbled = true;
  });

  function on<Given extends unknown[], Result>(
    request: string,
    work: (...given: Given) => Promise<Result>,
    answer: (id: number, result: Result) => void = (id) => sftp.status(id, STATUS.ok),
  ): void {
    sftp.on(request, (id: number, ...given: Given) => {
      requests.push(() =>
        work(...given).then(
          (result) => answer(id, result),
          (error: unknown) => {
            if (error instanceof Refusal && error.code === 'limit') tell(error.message);
            sftp.status(id, ...statusFor(error));
          },
        ),
      );
    });
  }
  const handle = (id: number, opened: Buffer): void => sftp.handle(id, opened);
  const attributes = (id: number, found: Attributes): void => sftp.attrs(id, found);

  on('OPEN', folder.open, handle);
  on('OPENDIR', folder.openFolder, handle);
  on('READ', folder.read, (id, bytes) => (bytes.length > 0 ? sftp.data(id, bytes) : sftp.status(id, STATUS.end)));
  on('READDIR', folder.list, (id, names) => (names.length > 0 ? sftp.name(id, names) : sftp.status(id, STATUS.end)));
  on('REALPATH', folder.fullName, (id, name) => sftp.name(id, [name]));
  on('STAT', folder.describe, attributes);
  on('LSTAT', folder.describe, attributes);
  on('FSTAT', folder.describeOpen, attributes);
  on('WRITE', folder.write);
  on('CLOSE', folder.close);
  on('SETSTAT', folder.change);
  on('FSETSTAT', folder.changeOpen);
  on('REMOVE', folder.remove);
  on('RENAME', folder.rename);
  on('MKDIR', folder.makeFolder);
  on('RMDIR', folder.removeFolder);

  const flush = async (): Promise<void> => {
    for (const bytes of answers.splice(0)) await write(bytes);
  };
  for await (const bytes of input as AsyncIterable<Buffer>) {
    sftp.push(bytes);
    if (garbled) refuse('usage', 'This is not SFTP.');
    await flush();
    for (const request of requests.splice(0)) await request().then(flush);
  }
}
