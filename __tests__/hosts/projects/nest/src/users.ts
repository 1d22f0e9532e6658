import { UserDto } from './user.dto.js';

export enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
export const ada = new UserDto();
export const store = { all: async () => [ada] };
export const withUser = <Result>(run: (scope: { user: UserDto }) => Result): Result =>
  run({ user: ada });
