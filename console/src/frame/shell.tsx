import { AppShell, Box, Burger, Button, Group, Text } from '@mantine/core';
import { useDidUpdate, useDisclosure } from '@mantine/hooks';
import { IconLogout } from '@tabler/icons-react';
import { Fragment, useRef, type ReactNode } from 'react';
import { Navigate, NavLink, Route, Routes, useLocation } from 'react-router';
import { useIdentity } from '../api/identity';
import { token } from '../api/token';
import { useAddress, useIsPast } from '../api/viewpoint';
import { ExplanationHost } from '../explain/explanation-host';
import { WriteHost } from '../forms/write';
import { useMessages, type Catalogue } from '../i18n/language';
import { NAVIGATION } from '../i18n/navigation';
import { useWords } from '../i18n/words';
import { Page } from '../parts/page';
import { Empty } from '../parts/states';
import { Brand, LanguageSwitch } from './brand';
import { CrashGuard } from './crash-guard';
import { SCREENS } from './screens';
import { TimeControl } from './time-control';

const MESSAGES = {
  skip: ['Skip to the content', 'Aller au contenu'],
  menu: ['Menu', 'Menu'],
  signOut: ['Sign out', 'Se déconnecter'],
  notFound: ['Page not found', 'Page introuvable'],
  notYours: [
    'There is no such screen, or your role may not use it.',
    'Cet écran n’existe pas, ou votre rôle n’y a pas accès.',
  ],
} satisfies Catalogue;

export function Shell(): ReactNode {
  const t = useMessages(MESSAGES);
  const names = useMessages(NAVIGATION);
  const { term } = useWords();
  const { name, role } = useIdentity();
  const { pathname } = useLocation();
  const address = useAddress();
  const isPast = useIsPast();
  const [menuOpen, menu] = useDisclosure();
  const main = useRef<HTMLElement>(null);
  const screens = SCREENS.filter(({ roles }) => roles.includes(role));
  const home = screens[0]?.path ?? '/';

  useDidUpdate(() => {
    menu.close();
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [pathname]);

  return (
    <AppShell
      layout="alt"
      header={{ height: 52 }}
      navbar={{ width: 216, breakpoint: 'sm', collapsed: { mobile: !menuOpen } }}
      padding="lg"
    >
      <Button className="skip" onClick={() => main.current?.focus()}>
        {t.skip}
      </Button>
      <AppShell.Navbar className="sidebar" data-open={menuOpen || undefined} aria-label={t.menu}>
        <Group px={8} justify="space-between">
          <Brand />
          <Burger opened onClick={menu.close} hiddenFrom="sm" size="sm" color="white" aria-label={t.menu} />
        </Group>
        {screens.map(({ name: screen, group, path, icon: Icon }, index) => (
          <Fragment key={screen}>
            {group !== screens[index - 1]?.group && <div className="sidebar-group">{names[group]}</div>}
            <NavLink to={address(path)} end={path === '/'}>
              <Icon size={18} stroke={1.6} aria-hidden />
              {names[screen]}
            </NavLink>
          </Fragment>
        ))}
      </AppShell.Navbar>
      <AppShell.Header className="topbar" data-past={isPast || undefined}>
        <Group h="100%" px="lg" gap="xs" wrap="nowrap">
          <Burger opened={false} onClick={menu.open} hiddenFrom="sm" size="sm" aria-label={t.menu} />
          <TimeControl />
          <Box ml="auto">
            <LanguageSwitch />
          </Box>
          <Text size="sm" truncate maw={280} visibleFrom="md">
            {name}{' '}
            <Text span inherit c="dimmed">
              · {term(role)}
            </Text>
          </Text>
          <Button
            variant="subtle"
            size="compact-sm"
            flex="none"
            aria-label={t.signOut}
            title={t.signOut}
            onClick={() => {
              token.set(undefined);
            }}
          >
            <IconLogout size={18} aria-hidden />
          </Button>
        </Group>
      </AppShell.Header>
      <AppShell.Main ref={main} tabIndex={-1}>
        <CrashGuard key={pathname}>
          <ExplanationHost>
            <WriteHost>
              <Routes>
                {home !== '/' && <Route path="/" element={<Navigate to={address(home)} replace />} />}
                {screens.flatMap(({ path, routes }) =>
                  Object.entries(routes).map(([below, Screen]) => (
                    <Route key={path + below} path={path + below} element={<Screen />} />
                  )),
                )}
                <Route
                  path="*"
                  element={
                    <Page title={t.notFound}>
                      <Empty>{t.notYours}</Empty>
                    </Page>
                  }
                />
              </Routes>
            </WriteHost>
          </ExplanationHost>
        </CrashGuard>
      </AppShell.Main>
    </AppShell>
  );
}
