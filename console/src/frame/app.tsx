import { Center, Loader } from '@mantine/core';
import { MutationCache, QueryCache, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { api, ApiError, dataOf } from '../api/client';
import { IdentityContext } from '../api/identity';
import { token } from '../api/token';
import { useLanguage } from '../i18n/language';
import { Shell } from './shell';
import { SignIn } from './sign-in';

export function App(): ReactNode {
  const current = useSyncExternalStore(token.subscribe, token.get);
  const language = useLanguage();
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  // The key gives each token its own cache: nothing that one person read is shown to the next.
  return current === undefined ? <SignIn /> : <Session key={current} />;
}

function Session(): ReactNode {
  const [lapse, setLapse] = useState<Error>();
  const [client] = useState(() => {
    const onError = (error: Error): void => {
      if (error instanceof ApiError && error.problem.status === 401) setLapse(error);
    };
    return new QueryClient({
      queryCache: new QueryCache({ onError }),
      mutationCache: new MutationCache({ onError }),
      // The server may be on this very machine, so the browser's idea of being offline says nothing.
      defaultOptions: {
        queries: { retry: false, staleTime: 5000, networkMode: 'always' },
        mutations: { networkMode: 'always' },
      },
    });
  });
  const me = useQuery({ queryKey: ['me'], queryFn: () => dataOf(api.GET('/v1/me')) }, client);
  const error = lapse ?? (me.data ? undefined : me.error);
  if (error) return <SignIn error={error} />;
  if (!me.data) {
    return (
      <Center h="100vh" aria-busy>
        <Loader />
      </Center>
    );
  }
  return (
    <QueryClientProvider client={client}>
      <IdentityContext value={me.data}>
        <Shell />
      </IdentityContext>
    </QueryClientProvider>
  );
}
