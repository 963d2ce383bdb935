/** Every message. The English ones are written in parts, so that an element ships only its own. */

import { listMessages } from '../list-messages.ts';
import { fileMessages } from '../file-texts.ts';
import { draftMessages } from '../draft-texts.ts';
import { formMessages } from '../form-messages.ts';
import { gridMessages } from '../grid-texts.ts';
import { inputMessages } from '../input-messages.ts';
import { loadMessages } from '../load-messages.ts';
import { lookupMessages } from '../lookup-texts.ts';
import { screenMessages } from '../screen-texts.ts';
import { sheetMessages } from '../sheet-texts.ts';
import type { Message } from '../../../values/message.ts';
import { queryMessages } from '../query-texts.ts';

const en = {
  ...listMessages,
  ...loadMessages,
  ...inputMessages,
  ...lookupMessages,
  ...fileMessages,
  ...formMessages,
  ...draftMessages,
  ...gridMessages,
  ...queryMessages,
  ...screenMessages,
  ...sheetMessages,
};

/** All of a language's messages. */
export type Catalogue = Record<keyof typeof en, Message>;

export default en satisfies Catalogue;
