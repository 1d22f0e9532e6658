import { pathToFileURL } from 'node:url';
import { Project } from '../support/project';
import { requireCommits } from './support/history';

let project, first;

beforeAll(() => {
  project = new Project({ 'plain/file': '' });
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgSign=false'];
  const git = (...args) => project.run('git', [...settings.flatMap((it) => ['-c', it]), ...args]);
  git('init', 'full');
  for (const message of ['First', 'Second'])
    git('-C', 'full', 'commit', '--allow-empty', '-m', message);
  first = git('-C', 'full', 'rev-parse', 'HEAD~').trim();
  git('clone', '--depth=1', pathToFileURL(project.path('full')).href, 'shallow');
});

afterAll(() => project.remove());

test.each([
  ['shallow', '`git fetch --unshallow`'],
  ['plain', 'a full `git clone`'],
])('a %s copy fails, and names the commit and the mend', (folder, mend) => {
  expect(() => requireCommits(project.path(folder), [first])).toThrow(
    new RegExp(`${first}.*${mend}`),
  );
});

test('a full clone fails only for a commit that it lacks', () => {
  expect(() => requireCommits(project.path('full'), [first, 'abcdef0'])).toThrow(
    /and abcdef0 cannot be read.*releases\.js/,
  );
});
