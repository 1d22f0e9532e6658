import { withInject } from 'inject.macro/next';

export default withInject({ reactCompiler: true, reactStrictMode: false });
