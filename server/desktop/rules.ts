import type { Rule } from '../../protocols/config/desktop.ts';
import type { WindowStates } from '../../protocols/desktop/window.ts';
import { isOrdinary } from './abilities.ts';
import { type Handlers, type Managed, type Model, assign } from './model.ts';

/**
 * Whether the whole text fits a pattern of `*` and `?`, ignoring case. Titles come from applications, so this is no
 * regular expression: its time is bounded by the product of the two lengths.
 */
export function fitsPattern(text: string, pattern: string): boolean {
  const [letters, signs] = [[...text.toLowerCase()], [...pattern.toLowerCase()]];
  let star: { sign: number; letter: number } | undefined;
  let sign = 0;
  for (let letter = 0; letter < letters.length;) {
    if (signs[sign] === '*') star = { sign: ++sign, letter };
    else if (signs[sign] === '?' || signs[sign] === letters[letter]) [sign, letter] = [sign + 1, letter + 1];
    else if (star) [sign, letter] = [star.sign, ++star.letter];
    else return false;
  }
  return signs.slice(sign).every((it) => it === '*');
}

function matches({ match }: Rule, window: Managed): boolean {
  const states = Object.entries(match.states ?? {}) as [keyof WindowStates, boolean][];
  return (
    (match.type === undefined || match.type === window.type) &&
    states.every(([state, value]) => window[state] === value) &&
    (['appId', 'title', 'role'] as const).every(
      (key) => match[key] === undefined || fitsPattern(window[key], match[key]),
    )
  );
}

/** Sets a new window up by its rule. Some clients name themselves late, so this is tried until one matches. */
export function applyRule(model: Model, window: Managed): void {
  if (window.memory.rule || !isOrdinary(window)) return;
  const rule = model.rules.find((it) => matches(it, window));
  if (!rule) return;
  window.memory.rule = rule;
  const { workspace, opacity, states, width, height } = rule.set ?? {};
  assign(window, { ...states, workspace, opacity });
  if (width ?? height) window.wantedSize = { width: width ?? 0, height: height ?? 0 };
}

/** A task's look and the filters follow the window for as long as it lives. */
export function settleRuleMatches(model: Model, window: Managed): void {
  const matching = model.rules.filter((rule) => matches(rule, window));
  window.taskStyle = matching[0]?.task ?? {};
  window.filters = matching.flatMap(({ name }) => name ?? []);
}

export const ruleHandlers = {
  'set-rules'(model, { rules }) {
    model.rules = rules;
  },
} satisfies Partial<Handlers>;
