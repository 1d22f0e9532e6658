import inject from 'inject.macro/vite';

const react = {
  async 'plugin-react 5'() {
    const { default: react } = await import('plugin-react-5');
    return react({ babel: { plugins: ['babel-plugin-react-compiler'] } });
  },
  async 'plugin-react 6'() {
    const { default: react, reactCompilerPreset } = await import('@vitejs/plugin-react');
    const { default: babel } = await import('@rolldown/plugin-babel');
    return [react(), await babel({ presets: [reactCompilerPreset()] })];
  },
  async "plugin-react 6 with Oxc's compiler"() {
    const { default: react } = await import('@vitejs/plugin-react');
    return react({ compiler: true });
  },
};

export default { plugins: [await react[process.env.REACT](), inject()] };
