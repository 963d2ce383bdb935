/** Looks for `data-mv-formula` in a page that may have no list and no `<mv-form>`. One search serves drafts too. */

import './drafts.ts';
