// Prints the application's OpenAPI document.
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { UsersController } from './users.controller.js';

@Module({ controllers: [UsersController] })
class App {}

const app = await NestFactory.create(App, { logger: false });
console.log(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
