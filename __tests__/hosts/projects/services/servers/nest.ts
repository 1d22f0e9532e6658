import 'reflect-metadata';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import {
  Body,
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  Post,
  Res,
  StreamableFile,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import inject from 'inject.macro';
import { withTransaction } from '../database.js';
import { holdPool, usage } from '../pool.js';
import { streamTransfer, transfer } from '../service.js';
import { withUser } from '../user.js';

const release = await holdPool();

@Injectable()
class Bank {
  transfer = transfer;
  streamTransfer = streamTransfer;
}

@Injectable()
class SignIn {
  @inject.around(withUser)
  use(request, response, next) {
    next();
  }
}

@Controller()
class Routes {
  constructor(@Inject(Bank) private bank: Bank) {}

  @Get('usage')
  usage() {
    return usage();
  }

  @Post('release')
  release() {
    release();
  }

  @Post('transfer')
  @inject.around(withTransaction)
  async transfer(@Body() order, @Res({ passthrough: true }) response) {
    return this.bank.transfer(order, response);
  }

  @Post('stream')
  stream(@Body() order) {
    return new StreamableFile(Readable.from(this.steps(order)));
  }

  @inject.around(withTransaction)
  private async *steps(order) {
    yield* this.bank.streamTransfer(order);
  }
}

@Module({ controllers: [Routes], providers: [Bank] })
class App {
  configure(consumer) {
    consumer.apply(SignIn).forRoutes(Routes);
  }
}

const app = await NestFactory.create(App, { logger: ['error'] });
app.useGlobalFilters({
  catch: (error, host) => host.switchToHttp().getResponse().status(500).end(inspect(error)),
});
await app.init();
app.getHttpServer().listen({ port: Number(process.env.PORT), host: '127.0.0.1', backlog: 2048 });
