import { context } from 'inject.macro/share';

export const withUser = context((run, call) =>
  run({ user: call.parameters.request.headers['x-user'] ?? 'guest' }),
);
export const withAuthor = withUser.or((run) => run({ user: 'system' }));
