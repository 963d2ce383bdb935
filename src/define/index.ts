import './grid.ts';
import './sortable-list.ts';
import './text-box.ts';
import './date-input.ts';
import './edit-display.ts';
import './select.ts';
import './autocomplete.ts';
import './view-list.ts';
