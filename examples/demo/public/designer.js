import '/dist/mv-controls.js';

const [source, fault, form] = ['#definition', '#fault', 'mv-form'].map((selector) =>
  document.querySelector(selector),
);

function draw() {
  fault.textContent = '';
  form.schema = source.value;
}

source.addEventListener('input', draw);
addEventListener('beforeunload', (event) => source.value !== source.defaultValue && event.preventDefault());
form.addEventListener('mv-definition-error', (event) => {
  event.preventDefault();
  fault.textContent = event.message;
});
form.form.addEventListener('submit', (event) => {
  event.preventDefault();
  document.querySelector('#json').textContent = JSON.stringify(form.value, null, 2);
  document.querySelector('#xml').textContent = form.toXml('application');
  document.querySelector('mv-dialog').show();
});
draw();
