import type { Catalogue } from './en.ts';

/** By language. Each is a file of its own in a bundle. */
export const loaders: Record<string, (() => Promise<{ default: Catalogue }>) | undefined> = {
  ar: () => import('./ar.ts'),
  de: () => import('./de.ts'),
  es: () => import('./es.ts'),
  fr: () => import('./fr.ts'),
  it: () => import('./it.ts'),
  ja: () => import('./ja.ts'),
  pt: () => import('./pt.ts'),
  zh: () => import('./zh.ts'),
};

/** The key in `loaders` for a `lang`. The Chinese messages are in simplified characters only. */
export function languageOf(lang: string): string {
  return lang.replace(/^(?!zh-(Hant|TW|HK|MO))(\w+)-.*/, '$2');
}
