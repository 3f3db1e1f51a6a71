import '@fontsource-variable/inter/wght.css';
import './app.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { loadReview } from './review/review-state';
import { queryClient } from './session/query-client';
import { App } from './shell/App';
import { startWindow } from './shell/memory';
import { followDesktop } from './shell/use-outside-files';

loadReview();
void startWindow().then(followDesktop);

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
