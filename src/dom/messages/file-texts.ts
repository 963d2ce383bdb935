import { fileFaultMessages } from '../../values/file-rules.ts';
import type { Message } from '../../values/message.ts';

export const fileMessages = {
  ...fileFaultMessages,
  dropFile: 'Choose or drop a file',
  oneFile: 'Drop only one file.',
  keepFile: 'Keep {text}',
  uploading: 'Uploading {text}',
  cancelUpload: 'Cancel upload',
  uploadCancelled: 'The upload was cancelled.',
} satisfies Record<string, Message>;
