import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import inject from 'inject.macro';
import { PageDto } from './page.dto.js';
import { store, withUser } from './users.js';

@Controller('users')
export class UsersController {
  /** The current user. */
  @inject.around(withUser)
  @Get('me')
  me() {
    return user;
  }

  @Get()
  @inject({ users: store })
  async list() {
    return await users.all();
  }

  @Post(':id')
  rename(@Param('id') id: string, @Body() page: PageDto) {
    const { user } = inject.around(withUser);
    return user.name + id + page.title;
  }

  @Get('page')
  page() {
    return new PageDto();
  }
}
