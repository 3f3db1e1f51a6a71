import { type ReactElement, useLayoutEffect } from 'react';
import { useTheme } from '../controls/theme-state';
import { ChangedBanner } from '../notices/ChangedBanner';
import { ErrorBanner } from '../notices/ErrorBanner';
import { Toast } from '../notices/Toast';
import { useView } from '../view/view-state';
import { Dialogs } from './Dialogs';
import { StartScreen } from './StartScreen';
import { TopBar } from './TopBar';
import { useOutsideFiles } from './use-outside-files';
import { useShortcuts } from './use-shortcuts';
import { Workspace } from './Workspace';

export function App(): ReactElement {
  const dark = useTheme((state) => state.dark);
  const atStartScreen = useView((state) => state.atStartScreen);
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  }, [dark]);
  useOutsideFiles();
  useShortcuts();
  return (
    <>
      <TopBar />
      <ErrorBanner />
      <ChangedBanner />
      <div className="under-bar">
        {/* The map gets ready behind the start screen. */}
        <Workspace />
        {atStartScreen && <StartScreen />}
      </div>
      <Toast />
      <Dialogs />
    </>
  );
}
