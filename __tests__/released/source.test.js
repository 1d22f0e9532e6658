// Each release's corpus and examples, through today's compilers and on today's runtime.
import { runCases } from '../support/corpus/suite';
import { PIPELINES } from '../support/pipelines';
import { guard } from './support/guard';
import { releasedCases } from './support/programs';

guard('source', releasedCases(), {
  pipelines: PIPELINES,
  run: (cases, pipeline) => runCases(pipeline, cases),
});
