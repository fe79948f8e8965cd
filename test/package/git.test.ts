import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { SUM } from '../cli/support';
import { scratchFolder } from '../support/folders';
import { copyOfCheckout, install, NO_REGISTRY, succeed } from './support';

it('builds itself when it is installed from a git URL', { timeout: 600_000 }, ({ skip }) => {
  const repository = copyOfCheckout();
  onTestFinished(repository.remove);
  const git = (...args) =>
    succeed(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
  git('init', '-q');
  git('add', '.');
  git('commit', '-q', '--no-gpg-sign', '-m', 'Sources');

  const project = scratchFolder({ 'package.json': '{}', 'sum.jison': SUM });
  skip(!install(project, `git+${pathToFileURL(repository.path)}`), NO_REGISTRY);
  succeed(project, project.at('node_modules/.bin/zubr'), 'sum.jison');
  expect(succeed(project, 'node', '-p', "require('./sum').parse('1+2')")).toBe('3\n');
});
