// The only reasons for which a released program may behave differently.
module.exports = {
  CORRECTED: 'a corrected wrong result',
  NOW_WORKS: 'an error that became a working program',
  CONTRADICTED: 'two releases contradict each other, and the later holds',
};
