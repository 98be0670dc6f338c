import type { Settings } from '../protocol';

/** Takes whatever a client sends, with or without the `bundling` section around it. What is missing or wrong gets its default. */
export function readSettings(raw: unknown): Settings {
  const section = field(raw, 'bundling') ?? raw;
  const hints = field(section, 'hints');
  return {
    hints: {
      instructions: field(hints, 'instructions') !== false,
      templates: field(hints, 'templates') !== false,
      position: field(hints, 'position') === 'before' ? 'before' : 'auto',
    },
    advice: { enabled: field(field(section, 'advice'), 'enabled') !== false },
  };
}

function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
