// The released commits, oldest first. A new release is one more line.
module.exports = [
  '549c643', // The first release.
  'cfe522d', // Adds compose, fakes, and the entries for Node, Bun and Jest.
];
