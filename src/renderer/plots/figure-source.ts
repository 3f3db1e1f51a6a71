import { createContext } from 'react';
import type { Source } from '../../shared/api/session';
import { currentSource } from '../files/exports';

/** `file` is what to name an export after, if not the swath. */
export type FindSource = () => Promise<Source & { file?: string }>;

/** Where the figures below come from: the open files, unless a pane says otherwise. */
export const FigureSource = createContext<FindSource>(currentSource);
