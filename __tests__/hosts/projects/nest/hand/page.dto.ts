import { UserDto } from './user.dto.js';
import { Role } from './users.js';

export class PageDto {
  /** Who may read it. */
  role!: Role;
  users?: UserDto[];
  title = 'Hello'.toUpperCase();
  size = 20;
}
