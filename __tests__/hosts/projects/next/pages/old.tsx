import inject from 'inject.macro';
import { EOL } from 'node:os';

// The browser build fails unless Next can still remove this export, and the import with it.
export const getServerSideProps = inject({ end: EOL }, async () => ({
  props: { text: typeof end },
}));

export default inject({ mark: '!' }, ({ text }) => <output id="pages">{text + mark}</output>);
