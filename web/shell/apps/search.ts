import type { Application } from '../../../protocols/viewer/apps.ts';

export interface Result {
  readonly application: Application;
  /** Set where the query names one of the application's actions rather than the application. */
  readonly action?: Application['actions'][number];
}

/** Without case or accents, so that `editeur` finds `Éditeur`. */
export const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** How well `word` fits `text`: at its start, at the start of one of its words, inside one, or not at all. */
function fit(word: string, text: string): number {
  const folded = fold(text);
  if (folded.startsWith(word)) return 4;
  if (folded.split(/[^\p{L}\p{N}]+/u).some((part) => part.startsWith(word))) return 3;
  return folded.includes(word) ? 1 : 0;
}

type Field = readonly [text: string, weight: number];

/** Zero unless every word fits some field. */
function score(words: readonly string[], fields: readonly Field[]): number {
  const best = words.map((word) => Math.max(...fields.map(([text, weight]) => weight * fit(word, text))));
  return best.includes(0) ? 0 : best.reduce((sum, value) => sum + value, 0);
}

function fieldsOf({ id, name, genericName, keywords, comment }: Application): Field[] {
  return [
    [name, 10],
    [genericName, 4],
    [keywords.join(' '), 3],
    [id, 2],
    [comment, 1],
  ];
}

/** The best match first. An empty query gives every application, by name. */
export function search(applications: readonly Application[], query: string): Result[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const byName = applications.toSorted((a, b) => a.name.localeCompare(b.name));
  if (words.length === 0) return byName.map((application) => ({ application }));
  return byName
    .flatMap((application): (Result & { points: number })[] => {
      const points = score(words, fieldsOf(application));
      if (points > 0) return [{ application, points }];
      return application.actions.map((action) => ({
        application,
        action,
        points: score(words, [
          [action.name, 2],
          [application.name, 2],
        ]),
      }));
    })
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .map(({ points, ...result }) => result);
}

/** The main categories of the Desktop Menu Specification, under the names that menus give them. */
export const categories: Record<string, string> = {
  Utility: 'Accessories',
  Development: 'Development',
  Education: 'Education',
  Game: 'Games',
  Graphics: 'Graphics',
  Network: 'Internet',
  AudioVideo: 'Multimedia',
  Office: 'Office',
  Science: 'Science',
  Settings: 'Settings',
  System: 'System',
};
