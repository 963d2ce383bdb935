/** Every message. The English ones are written in parts, so that an element ships only its own. */

import { listMessages } from '../list-messages.ts';
import { formMessages } from '../form-messages.ts';
import { gridMessages } from '../grid-texts.ts';
import { inputMessages } from '../input-messages.ts';
import { sheetMessages } from '../sheet-texts.ts';
import type { Message } from '../../../values/message.ts';

const en = { ...listMessages, ...inputMessages, ...formMessages, ...gridMessages, ...sheetMessages };

/** All of a language's messages. */
export type Catalogue = Record<keyof typeof en, Message>;

export default en satisfies Catalogue;
