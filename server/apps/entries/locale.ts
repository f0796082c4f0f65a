/**
 * The locales to try for a localised key, the best first. The desktop's language counts, so that the launcher calls
 * an application what its windows do. Where the desktop has none, the browser's does.
 */
export function localesOf(env: NodeJS.ProcessEnv, acceptLanguage = ''): string[] {
  const own = env.LC_ALL || env.LC_MESSAGES || env.LANG || 'C';
  const browser = /^([a-z]{2,3})(?:-[A-Z][a-z]{3})?(-[A-Z]{2})?/.exec(acceptLanguage)?.slice(1).join('') ?? '';
  const wanted = [...(env.LANGUAGE?.split(':') ?? []), /^(C|POSIX)\b/.test(own) ? browser.replace('-', '_') : own];
  // The plain key is the English one, so nothing after English is wanted.
  const english = wanted.findIndex((locale) => /^en(?![a-z])/.test(locale));
  return wanted.slice(0, english < 0 ? undefined : english + 1).flatMap(variantsOf);
}

function variantsOf(locale: string): string[] {
  const [, language, country = '', modifier = ''] = /^([a-z]+)(_[A-Z]+)?(?:\.[^@]*)?(@.+)?$/.exec(locale) ?? [];
  if (!language) return [];
  return [...new Set([language + country + modifier, language + country, language + modifier, language])];
}
