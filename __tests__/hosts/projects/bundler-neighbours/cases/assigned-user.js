import assigned from './assigned.ts';

report(assigned());
