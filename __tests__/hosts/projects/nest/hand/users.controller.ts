import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { PageDto } from './page.dto.js';
import { ada as user, store as users } from './users.js';

@Controller('users')
export class UsersController {
  /** The current user. */
  @Get('me')
  me() {
    return user;
  }

  @Get()
  async list() {
    return await users.all();
  }

  @Post(':id')
  rename(@Param('id') id: string, @Body() page: PageDto) {
    return user.name + id + page.title;
  }

  @Get('page')
  page() {
    return new PageDto();
  }
}
