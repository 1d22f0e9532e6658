// What the test asks for: the folder of sources, the entry, the plugin's globals, and the tool's own settings.
export const { side, name = 'index', globals, ...settings } = JSON.parse(process.env.BUILD);
export const input = `${side}/${name}.ts`;
export const { tsconfig = `${side}/tsconfig.json` } = settings;
export const only = (plugin) => (side === 'macro' ? [plugin({ globals })] : []);
