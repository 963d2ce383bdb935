import './grid.ts';
import './sortable-list.ts';
