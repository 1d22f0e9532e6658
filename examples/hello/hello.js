/* global logger */
import inject from 'inject.macro';

const createLogger = (tag) => ({ info: (text) => console.log(`[${tag}] ${text}`) });

const greet = inject({ logger: createLogger('greet') }, (name) => logger.info(`Hello, ${name}`));

greet('world');
