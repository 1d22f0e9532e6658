const inject = require('inject.macro/webpack');
const { options, swc, webpackLike } = require('./settings.mjs');

module.exports = webpackLike({ loader: 'swc-loader', options: swc }, [inject(options)]);
