import 'axe-core/axe.min.js';

export default window.axe;
