import 'inject.macro/register';
