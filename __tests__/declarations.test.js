// Checks the files in declarations/ with stock tsc. Each wrong use there is an expected error.
import { declarationsSuite, readSources } from './support/declarations';

declarationsSuite(readSources(), {
  inspect(emitted) {
    expect(emitted['declaration-forms.d.ts']).toMatch(/const provided: Wrapper<\{\s+db: Db;/);
  },
});
