import inject from 'inject.macro/vite';

export default { plugins: [inject()] };
