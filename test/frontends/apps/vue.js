import 'mv-controls/define';
import { createApp, h, ref } from 'vue';
import Order from './Order.vue';

const isShown = ref(true);
const toggle = () => (isShown.value = !isShown.value);
createApp(() => [h('button', { id: 'toggle', onClick: toggle }, 'Toggle'), isShown.value && h(Order)]).mount(
  'main',
);
