import '!!./order.js';
