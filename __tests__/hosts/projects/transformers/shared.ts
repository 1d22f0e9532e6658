export interface User {
  name: string;
  roles: string[];
}
export const ask = <Value>(value: Value): Value => value;
export const ada: User = { name: 'Ada', roles: [] };
export const state = { count: 1, since: new Date(0) };
export const withUser = <Result>(run: (scope: { user: User }) => Result): Result =>
  run({ user: ada });
