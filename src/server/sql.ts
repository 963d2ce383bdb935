export { sqlStore, type SqlStoreOptions } from './stores/sql.ts';
export { readTable } from './tables/read-table.ts';
export { tableHandlers, type TablesOptions } from './tables/table-handlers.ts';
