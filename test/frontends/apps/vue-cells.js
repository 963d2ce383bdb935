import 'mv-controls/define/grid';
import { createApp, h, inject, onMounted, onUnmounted, provide, ref } from 'vue';
import { useCells } from 'use-cells.js';
import { manyRows } from './data.js';

window.mounted = 0;
const [theme, isShown] = [ref('light'), ref(true)];

const Counter = {
  props: ['text'],
  setup(props) {
    const [count, given] = [ref(0), inject('theme')];
    onMounted(() => window.mounted++);
    onUnmounted(() => window.mounted--);
    return () =>
      h(
        'button',
        { class: 'counter', onClick: () => count.value++ },
        `${given.value} ${props.text} ${count.value}`,
      );
  },
};

const List = {
  setup() {
    provide('theme', theme);
    const { Cells, inVue } = useCells();
    const props = {
      mode: 'batch',
      style: { height: '400px' },
      queries: 'sort',
      rows: manyRows,
      columns: [
        { field: 'name' },
        { field: 'id', readonly: true },
        { render: inVue((row) => h(Counter, { text: row.name })) },
      ],
      renderDetail: inVue((row) => h(Counter, { text: `${theme.value} details of ${row.id}` })),
    };
    return () => [h('mv-grid', props), h(Cells)];
  },
};

createApp(() => [
  h('button', { id: 'theme', onClick: () => (theme.value = theme.value === 'dark' ? 'light' : 'dark') }),
  h('button', { id: 'hide', onClick: () => (isShown.value = false) }),
  isShown.value && h(List),
]).mount('main');
