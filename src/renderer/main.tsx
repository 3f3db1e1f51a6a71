import { loadReview } from './cases/review-state';
import '@fontsource-variable/inter/wght.css';
import './app.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { loadInitialSession } from './files/choose';
import { queryClient } from './state/queries';

loadReview();
void loadInitialSession();

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
