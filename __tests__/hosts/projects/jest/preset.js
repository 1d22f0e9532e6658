// As in the presets of Create React App and Gatsby.
module.exports = () => ({ plugins: [['macros', { inject: { overridable: true } }]] });
