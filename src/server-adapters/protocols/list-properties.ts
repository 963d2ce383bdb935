/** Where `crudHandler`, OData, Django REST framework, Laravel and Spring put a page of results. */
export const LIST_PROPERTIES = ['rows', 'value', 'results', 'data', 'items', 'content'];
