import { html } from 'lit';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Sortable list',
  parameters: { tag: 'mv-sortable-list' },
};

export const PlainValues = {
  args: {
    'item-class': 'shaded',
    'alt-item-class': 'plain',
    max: 6,
    multiple: true,
    'confirm-delete': false,
    'drag-opacity': 0.85,
  },
  render: () =>
    html`<mv-sortable-list
      name="steps"
      .rows=${['Boil the water', 'Warm the pot', 'Add the leaves', 'Wait four minutes']}
    >
      <ul></ul>
      <template>
        <li class="item">
          <span data-mv-handle></span>
          <input name="" aria-label="Step" required />
          <button data-mv-action="delete">Delete</button>
        </li>
      </template>
      <button data-mv-action="add">Add step</button>
    </mv-sortable-list>`,
};

export const SeveralTemplates = {
  args: { operations: ['add', 'edit', 'move'], name: 'contacts' },
  render: () =>
    html`<mv-sortable-list
      type-field="kind"
      .rows=${[
        { id: 1, kind: 'email', address: 'orders@example.com' },
        { id: 2, kind: 'phone', number: '030 0074321', mobile: false },
      ]}
    >
      <ul></ul>
      <template data-mv-row-type="email">
        <li class="item">
          <span data-mv-handle></span><input name="address" type="email" aria-label="Email" />
        </li>
      </template>
      <template data-mv-row-type="phone">
        <li class="item shaded">
          <span data-mv-handle></span><input name="number" type="tel" aria-label="Phone" />
          <label><input name="mobile" type="checkbox" value="true" /> Mobile</label>
        </li>
      </template>
      <button data-mv-action="add" data-mv-row-type="email">Add email</button>
      <button data-mv-action="add" data-mv-row-type="phone">Add phone</button>
    </mv-sortable-list>`,
};

const column = (name, label, rows) =>
  html`<mv-sortable-list name=${name} group="tasks" templates="task" aria-label=${label} .rows=${rows}>
    <h2>${label}</h2>
    <ul></ul>
  </mv-sortable-list>`;

export const Board = {
  args: { 'item-class': '', multiple: false, 'drag-opacity': 0.85 },
  render: () =>
    html`<template id="task"><li class="item" data-mv-field="title"></li></template>
      <div class="board">
        ${column('todo', 'To do', [
          { id: 1, title: 'Count the stock' },
          { id: 2, title: 'Order tea' },
        ])}
        ${[column('doing', 'Doing', [{ id: 3, title: 'Pack order 10248' }]), column('done', 'Done', [])]}
      </div>`,
};

const node = (id, name, ...children) => ({ id, name, children });

export const Tree = {
  args: { 'item-class': '', 'confirm-delete': false },
  render: () =>
    html`<mv-sortable-list
      name="categories"
      group="categories"
      .rows=${[node(1, 'Beverages', node(2, 'Tea'), node(3, 'Beer')), node(4, 'Seafood')]}
    >
      <ul></ul>
      <template id="category">
        <li>
          <div class="item">
            <span data-mv-handle></span><input name="name" aria-label="Category" />
            <button data-mv-action="add" data-mv-for="children">Add inside</button>
            <button data-mv-action="delete">Delete</button>
          </div>
          <mv-sortable-list id="children" name="children" group="categories" templates="category"
            ><ul></ul
          ></mv-sortable-list>
        </li>
      </template>
    </mv-sortable-list>`,
};

const steps = (rows, errors) =>
  html`<mv-sortable-list name="steps" .rows=${rows} .errors=${errors}>
    <ul></ul>
    <template
      ><li class="item"><span data-mv-handle></span><input name="" aria-label="Step" /></li
    ></template>
    <button data-mv-action="add">Add step</button>
  </mv-sortable-list>`;

export const Empty = {
  args: { operations: ['add', 'edit', 'move'], max: 3 },
  render: () => steps([]),
};

export const Invalid = {
  args: { operations: ['add', 'edit', 'move'] },
  render: () => steps(['Boil the water', LONG_TEXT], { 'steps.1': 'This is too long.' }),
};

export const Disabled = {
  args: { disabled: true },
  render: ({ disabled }) =>
    html`<fieldset ?disabled=${disabled}>
      <legend>Approved recipe</legend>
      ${steps(['Boil the water', 'Warm the pot'])}
    </fieldset>`,
};
