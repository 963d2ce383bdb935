<script setup>
import { ref } from 'vue';
import { columns, firstLines, firstTags, moved, newTag, sizes } from './data.js';

const [price, due, size] = [ref('2.5'), ref('2026-03-29'), ref('s')];
const [lines, tags] = [ref(firstLines()), ref(firstTags())];

function load() {
  [price.value, due.value, size.value] = ['1234.5', '2027-01-02', 's'];
  lines.value = [{ id: 9, name: 'Rye', price: 1 }];
}
</script>

<template>
  <form>
    <mv-text-box
      name="price"
      type="decimal"
      decimals="2"
      required
      :value="price"
      @mv-change="price = $event.target.value"
    />
    <mv-date-input name="due" :value="due" @mv-change="due = $event.target.value" />
    <mv-select name="size" :items="sizes" :value="size" @mv-change="size = $event.target.value" />
    <mv-grid
      name="lines"
      mode="batch"
      max="3"
      row-buttons="delete"
      footer-buttons="add undo"
      :columns
      :rows="lines"
      @mv-change="lines = $event.currentTarget.rows"
    />
    <mv-sortable-list
      name="tags"
      @mv-before-row-move.prevent="tags = moved(tags, $event)"
      @mv-before-row-delete.prevent="tags.splice($event.index, 1)"
    >
      <ul>
        <li v-for="(tag, index) in tags" :key="tag.key">
          <button data-mv-handle>⠿</button>
          <input type="hidden" :name="`tags[${index}].id`" :value="tag.id" />
          <input v-model="tag.text" :name="`tags[${index}].text`" />
          <button type="button" data-mv-action="delete">Delete</button>
        </li>
      </ul>
    </mv-sortable-list>
    <button id="add-tag" type="button" @click="tags.push(newTag())">Add a tag</button>
    <button id="load" type="button" @click="load">Load</button>
    <pre>{{ JSON.stringify({ price, due, size, lines, tags }) }}</pre>
  </form>
</template>
