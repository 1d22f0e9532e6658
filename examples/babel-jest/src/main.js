import { Order } from './order.js';

new Order('tea', 5, 2).total().then(console.log);
