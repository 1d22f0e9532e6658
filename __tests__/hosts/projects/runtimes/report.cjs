/** The file and line at the top of the stack of what `action` throws. */
exports.placeOf = (action) => {
  try {
    action();
  } catch (error) {
    return /(\w+\.\w+)(?:[?%][^:]*)?(:\d+):\d+/.exec(error.stack).slice(1).join('');
  }
};

exports.report = ({ weigh, Scale, fail }) => [
  weigh(1),
  new Scale().double(2),
  exports.placeOf(fail),
];
