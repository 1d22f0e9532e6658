import inject from 'inject.macro';

export const untested = inject({ answer: 42 }, () => {
  return answer; // missed
});
