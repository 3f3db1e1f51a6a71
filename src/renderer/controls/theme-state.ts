import { create } from 'zustand';

export const useTheme = create(() => ({
  dark: matchMedia('(prefers-color-scheme: dark)').matches,
}));
