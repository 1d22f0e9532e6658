export const first = () => 8000;
