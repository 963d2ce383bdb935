/** Every message. The English ones are written in parts, so that an element ships only its own. */

import { collectionMessages } from '../feedback/collection-messages.ts';
import { formMessages } from '../feedback/form-messages.ts';
import { gridMessages } from '../feedback/grid-messages.ts';
import { inputMessages } from '../feedback/input-messages.ts';
import { sheetMessages } from '../feedback/sheet-messages.ts';
import type { Message } from '../../values/message.ts';

const en = { ...collectionMessages, ...inputMessages, ...formMessages, ...gridMessages, ...sheetMessages };

/** All of a language's messages. */
export type Catalogue = Record<keyof typeof en, Message>;

export default en satisfies Catalogue;
