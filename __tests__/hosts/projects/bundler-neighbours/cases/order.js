import inject from 'inject.macro';

report(inject({ seen: 'SEEN' }, () => seen)());
