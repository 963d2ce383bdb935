// Keeps the work on an order page from getting lost. The lists look after their own rows, with `warn-unsaved`.
import '/dist/mv-controls.js';

const form = document.querySelector('form');
const rejection = form.querySelector('.banner[role=alert]');
const post = () => String(new URLSearchParams(new FormData(form)));
let untouched;
let isSubmitted = false;

for (const type of ['focusin', 'pointerdown']) form.addEventListener(type, () => (untouched ??= post()));
form.addEventListener('input', () => (isSubmitted = false));
addEventListener('submit', (event) => (isSubmitted = !event.defaultPrevented));
addEventListener('beforeunload', (event) => {
  if (!isSubmitted && (rejection || (untouched && untouched !== post()))) event.preventDefault();
});

// A view that is not selected is not posted, so a rejected post would come back without it.
form.addEventListener('formdata', ({ formData }) => {
  for (const input of form.querySelectorAll('[data-mv-view][hidden] input[id]')) {
    formData.append(`unselected_${input.id}`, input.parentElement.value || input.value);
  }
});

if (rejection) {
  await Promise.all([...form.querySelectorAll('*')].map((element) => element.updateComplete));
  (form.querySelector('[aria-invalid=true]') ?? rejection).focus();
}
