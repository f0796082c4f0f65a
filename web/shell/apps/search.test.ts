import { expect, test } from 'vitest';
import { search } from './search.ts';

const entry = (name, more) => ({ id: name, name, genericName: '', comment: '', keywords: [], actions: [], ...more });
const applications = [
  entry('Kate', { genericName: 'Text editor' }),
  entry('Éditeur'),
  entry('Foot', { keywords: ['shell', 'terminal'], comment: 'No editor at all' }),
  entry('Firefox', { actions: [{ id: 'private', name: 'New private window' }] }),
];
const found = (query) => search(applications, query).map(({ application, action }) => action?.id ?? application.name);

test('an empty query lists everything by name', () => {
  expect(found(' ')).toEqual(['Éditeur', 'Firefox', 'Foot', 'Kate']);
});

test('the name counts more than the generic name, and that more than the comment, whatever the accents', () => {
  expect(found('EDIT')).toEqual(['Éditeur', 'Kate', 'Foot']);
});

test('every word must fit somewhere', () => {
  expect(found('foot term')).toEqual(['Foot']);
  expect(found('foot browser')).toEqual([]);
});

test('an action is found by its own name', () => {
  expect(found('fire priv')).toEqual(['private']);
});

test('a query is text, not a pattern', () => {
  expect(found('.* (')).toEqual([]);
});
