import { create } from 'zustand';

/** `chosen` is set once the user has gone against the system's theme. */
export const useTheme = create<{ dark: boolean; chosen?: boolean }>(() => ({
  dark: matchMedia('(prefers-color-scheme: dark)').matches,
}));

export function toggleTheme(): void {
  useTheme.setState(({ dark }) => ({ dark: !dark, chosen: true }));
}
