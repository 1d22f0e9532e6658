import inject from 'inject.macro/vite';

export default { plugins: [process.env.OVERRIDABLE ? inject({ overridable: true }) : inject()] };
