import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { inProject, step } from './project.js';

// npm hands its own options down to the scripts it runs, so each one that would change this install is stated.
const OPTIONS = ['--include=dev', '--include=optional', '--global=false', '--location=project', '--dry-run=false'];

/** Installs the locked dependencies unless they are there. None of them needs its install script. */
export function installIfNeeded() {
  if (isInstalled()) return;
  refuseLinkedGlobalInstall();
  console.error('Installing dependencies...');
  step('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--loglevel=error', '--prefix', inProject(), ...OPTIONS]);
}

/** To prepare a global install from git, npm links its temporary clone in place of the package, then deletes it. */
function refuseLinkedGlobalInstall() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
  if (!fromGit || global !== 'true' || copies === 'true') return;
  console.error('To install Soutien globally from a git URL, npm needs the option --install-links.');
  process.exit(1);
}

function isInstalled() {
  // A linked folder is shared with another checkout, and `npm ci` would empty it.
  if (lstatSync(inProject('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this record last, so an interrupted install has none.
  if (!existsSync(inProject('node_modules/.package-lock.json'))) return false;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

function packagesOf(lockfile) {
  return JSON.parse(readFileSync(inProject(lockfile), 'utf8')).packages;
}
