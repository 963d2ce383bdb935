import { setCustomElementsManifest } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../src/components/theme.css';
import '../src/define/index.ts';
import '../stories/stories.css';

setCustomElementsManifest(manifest);

export default { tags: ['autodocs'] };
