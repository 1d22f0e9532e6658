// A user's loader. It records whether the macro ran before it, and whether its loader is there.
module.exports = function stamp(source) {
  const isExpanded = !/from ['"]inject\.macro['"]/.test(source);
  const loaders = this.loaders.filter(({ path }) => /hosts.webpack.loader/.test(path)).length;
  return source.replace('STAMP', `${this.getOptions().name} ${isExpanded} ${loaders}`);
};
