import '../src/components/theme.css';
import '../src/define/index.ts';
import '../stories/stories.css';

export default { tags: ['autodocs'] };
