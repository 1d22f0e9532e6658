export const mocked = () => 0;
