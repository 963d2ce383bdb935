// Ways to set a grid up: by its header cells, by a script, with its first page in the markup, and as a spreadsheet.
import { html } from '../pages/html.js';
import { layout } from '../pages/layout.js';

function adminPage(title, { path, csrf }, grid, script = '/dist/mv-controls.js') {
  const head = html`<meta name="csrf-token" content="${csrf}" />
    <script type="module" src="${script}"></script>`;
  const content = html`<div class="heading"><h1>${title}</h1></div>
    <section class="card admin" data-mv-server="express">${grid}</section>`;
  return layout(title, content, { head, path });
}

const CATEGORY = html`<th
  data-mv-field="category_id"
  data-mv-display-field="category"
  data-mv-items-url="/api/categories/$suggestions"
  data-mv-required
>
  Category
</th>`;

const PRICE = html`<th data-mv-field="price" data-mv-type="currency" data-mv-currency="USD" data-mv-required>
  Price
</th>`;

/** The two views of the products. */
function productsView(page, grid) {
  const views = { '/products': 'Catalogue', '/products/prices': 'Price list' };
  const link = ([href, label]) =>
    html`<a href="${href}" aria-current="${String(href === page.path)}">${label}</a>`;
  const links = html`<nav class="tables" aria-label="Views">${Object.entries(views).map(link)}</nav>`;
  return adminPage('Products', { ...page, path: '/products' }, html`${links}${grid}`);
}

export function pricesPage(page) {
  return productsView(
    page,
    html`<p class="muted hint">
        Export the list, change it in Excel, and drop the file on the table. Then review it, and save.
      </p>
      <mv-grid
        class="sheet"
        mode="batch"
        spreadsheet
        src="/api/products?sort=name"
        page-size="100"
        caption="Price list"
        queries="sort filter search"
        header-buttons="export-xlsx import undo save"
        footer-buttons=""
        warn-unsaved
      >
        <table>
          <thead>
            <tr>
              <th data-mv-field="name" data-mv-required data-mv-width="280">Name</th>
              ${CATEGORY} ${PRICE}
              <th data-mv-field="in_stock" data-mv-type="unsigned" data-mv-required>In stock</th>
              <th data-mv-field="discontinued" data-mv-type="boolean">Discontinued</th>
            </tr>
          </thead>
        </table>
      </mv-grid>`,
  );
}

export function productsPage(page) {
  return productsView(
    page,
    html`<mv-grid mode="immediate" src="/api/products" page-size="10" url-query warn-unsaved>
      <div class="scrolls">
        <table aria-label="Products">
          <thead>
            <tr>
              <th data-mv-field="name" data-mv-required>Name</th>
              ${CATEGORY}
              <th
                data-mv-field="supplier_id"
                data-mv-display-field="supplier"
                data-mv-items-url="/api/suppliers/$suggestions?search=_zzz_"
              >
                Supplier
              </th>
              ${PRICE}
              <th data-mv-field="in_stock" data-mv-type="unsigned" data-mv-required>In stock</th>
              <th data-mv-field="discontinued" data-mv-type="boolean">Discontinued</th>
              <th data-mv-field="package" data-mv-detail-only hidden>Package</th>
              <th data-mv-field="notes" data-mv-type="multiline" data-mv-detail-only hidden>Notes</th>
            </tr>
          </thead>
        </table>
      </div>
    </mv-grid>`,
  );
}

export function peoplePage(page) {
  const grid = html`<mv-grid
    mode="immediate"
    src="/api/people"
    type-field="kind"
    page-size="10"
    url-query
    warn-unsaved
  >
    <div class="scrolls"><table aria-label="People"></table></div>
  </mv-grid>`;
  return adminPage('People', page, grid, '/public/people.js');
}

export async function citiesPage(page) {
  const first = await page.api.cities(
    new Request('http://localhost/api/cities?sort=-population&pageSize=25'),
  );
  const { rows, total } = await first.json();
  const number = (value) => value.toLocaleString('en', { maximumFractionDigits: 5 });
  const row = (city) =>
    html`<tr data-mv-data="${JSON.stringify(city)}">
      <td>${city.name}</td>
      <td>${city.country}</td>
      <td data-mv-type="unsigned">${number(city.population)}</td>
      <td data-mv-type="decimal">${number(city.latitude)}</td>
      <td data-mv-type="decimal">${number(city.longitude)}</td>
    </tr>`;
  return adminPage(
    'Cities',
    page,
    html`<mv-grid
        mode="immediate"
        src="/api/cities"
        query='{"sort":[{"field":"population","direction":"desc"}]}'
        total="${total}"
        page-size="25"
        url-query
        warn-unsaved
      >
        <div class="scrolls">
          <table aria-label="Cities">
            <thead>
              <tr>
                <th data-mv-field="name" data-mv-required>Name</th>
                <th
                  data-mv-field="country_code"
                  data-mv-display-field="country"
                  data-mv-items-url="/api/countries/$suggestions"
                  data-mv-query-display
                  data-mv-required
                >
                  Country
                </th>
                <th
                  data-mv-field="population"
                  data-mv-type="unsigned"
                  data-mv-required
                  aria-sort="descending"
                >
                  Population
                </th>
                <th data-mv-field="latitude" data-mv-type="decimal" data-mv-required>Latitude</th>
                <th data-mv-field="longitude" data-mv-type="decimal" data-mv-required>Longitude</th>
              </tr>
            </thead>
            <tbody>
              ${rows.map(row)}
            </tbody>
          </table>
        </div>
      </mv-grid>
      <p class="muted credit">
        Places from <a href="https://www.geonames.org/">GeoNames</a>, under CC BY 4.0.
      </p>`,
  );
}

export function placesPage(page) {
  return adminPage(
    'Places',
    page,
    html`<mv-grid
        class="places"
        src="/api/places?sort=name"
        parent-field="parent_id"
        has-children-field="is_country"
        queries="sort search"
      >
        <table aria-label="Places">
          <thead>
            <tr>
              <th data-mv-field="name">Name</th>
              <th data-mv-field="population" data-mv-type="unsigned">Population</th>
            </tr>
          </thead>
        </table>
      </mv-grid>
      <p class="muted credit">
        Places from <a href="https://www.geonames.org/">GeoNames</a>, under CC BY 4.0.
      </p>`,
  );
}

export function sheetPage(page) {
  return adminPage(
    'Sheet',
    page,
    html`<mv-grid
        class="sheet"
        mode="batch"
        spreadsheet
        queries="sort filter search"
        caption="Every city"
        warn-unsaved
      ></mv-grid>
      <p class="muted credit">
        <output></output> Edits stay in this page: export them to keep them. Places from
        <a href="https://www.geonames.org/">GeoNames</a>, under CC BY 4.0.
      </p>`,
    '/public/sheet.js',
  );
}

export async function sheetData(db) {
  return {
    cities: await db
      .selectFrom('cities')
      .select(['id', 'name', 'country_code', 'population', 'latitude', 'longitude'])
      .orderBy('id')
      .execute(),
    countries: await db
      .selectFrom('countries')
      .select(['code as value', 'name as display'])
      .orderBy('name')
      .execute(),
  };
}
