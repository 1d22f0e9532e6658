// Each release's type tests, against today's declarations.
import { compileDeclarations, readSources, setUps } from '../support/declarations';
import { guard } from './support/guard';
import { fromEachRelease } from './support/programs';

function outcomeOf(files, setUp) {
  const { status, output } = compileDeclarations(files, setUp);
  return status === 0 ? {} : { failure: `tsc ended with ${status}.\n${output}` };
}

guard(
  'types',
  fromEachRelease('__tests__/declarations', (folder) => [
    { id: 'declarations', files: readSources(folder) },
  ]),
  {
    pipelines: setUps.map(({ name }) => name),
    run(programs, pipeline) {
      const setUp = setUps.find(({ name }) => name === pipeline);
      return Object.fromEntries(programs.map(({ id, files }) => [id, outcomeOf(files, setUp)]));
    },
  },
);
