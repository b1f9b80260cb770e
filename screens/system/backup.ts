import { basename, join } from 'node:path';
import {
  backUp,
  backupFolder,
  backupsOnFile,
  checkReplaceable,
  newBackupPath,
  verifyBackup,
} from '../../src/books/system/backups.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireAdministrator, requireEverywhere } from '../../src/books/system/rights.ts';
import { choice, documentField, process, text, textUpTo } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { backupListing } from './backup-list.ts';

const onFile = documentField({
  noun: 'backup',
  get: async ({ store }, wanted) =>
    (await backupsOnFile(store)).find(({ name }) => name.toUpperCase() === wanted) ??
    refuse('not-found', `The backup folder has no backup ${wanted.toLowerCase()}.`),
  numberOf: ({ name }) => name,
  describe: ({ label }) => label,
  offered: ({ store }) => backupsOnFile(store),
});

const newest = async ({ store }: Context) => (await backupsOnFile(store))[0];

export default process({
  help: 'Copies all companies while people work, and reads the copy back. It also verifies an earlier backup. Restoring is a command: greenbar restore.',
  fields: {
    action: choice(
      { backup: 'Back up now', verify: 'Read an earlier backup back' },
      { default: 'backup', help: 'backup makes one now; verify reads an earlier one back.' },
    ),
    label: text({ optional: true, help: 'A few words to know it by, such as Before March close.' }),
    backup: onFile({
      optional: true,
      width: 26,
      help: 'The name of one in the backup folder. The newest if left out.',
    }),
    file: textUpTo(500)({
      optional: true,
      rare: true,
      help: 'A file to use instead of the backup folder. Only for an administrator of all companies.',
    }),
  },
  rules: {
    label: { when: ({ action }) => action === 'backup' },
    backup: {
      when: ({ action }) => action === 'verify',
      default: ({ action }, context) => (action === 'verify' ? newest(context) : undefined),
    },
  },
  async check(context, { action, backup, file }) {
    await requireEverywhere(context, 'post');
    // Whoever can take a copy away can read every company in it.
    if (file) await requireAdministrator(context, 'Naming a file for a backup');
    if (file && action === 'backup') await checkReplaceable(context.filePath(file, 'write'));
    if (action === 'verify' && !backup && !file) refuse('required', 'There is no backup to verify yet.', 'action');
  },
  preview: (context, { action, backup, file }) =>
    backupListing(
      context,
      action === 'backup'
        ? `All companies will be copied to ${file ?? 'the backup folder'}. Backups on file:`
        : `${file ?? backup?.name} will be read back. Backups on file:`,
    ),
  async run(context, { action, label, backup, file }) {
    const { store } = context;
    const inFolder = (): string =>
      backup ? join(backupFolder(store), backup.name) : newBackupPath(store, context.now());
    const path = file ? context.filePath(file, action === 'backup' ? 'write' : 'read') : inFolder();
    const name = file ?? basename(path);
    return {
      message: action === 'backup' ? `Backed up to ${name} and read back.` : `${name} is sound.`,
      result: { file: name },
      afterwards: () => (action === 'backup' ? backUp(context, path, label ?? '') : verifyBackup(context, path)),
      onlyDelivers: true,
      event: null,
    };
  },
});
