import inject from 'inject.macro';
import { UserDto } from './user.dto.js';
import { Role } from './users.js';

@inject({ greeting: 'Hello' })
export class PageDto {
  /** Who may read it. */
  role!: Role;
  users?: UserDto[];
  title = greeting.toUpperCase();
  size = 20;
}
