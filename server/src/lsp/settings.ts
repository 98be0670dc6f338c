import type { ClientExtras, Settings } from '../protocol';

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

/** Some clients send empty settings on connecting, and do not mean to undo the initialization options by that. */
export function hasSettings(raw: unknown): boolean {
  const section = field(raw, 'bundling') ?? raw;
  return (field(section, 'hints') ?? field(section, 'advice')) !== undefined;
}

export function extrasOf({ experimental }: { experimental?: unknown }): ClientExtras {
  const extras = field(experimental, 'bundling');
  const schemes = field(extras, 'fileSchemes');
  return {
    fileSchemes: Array.isArray(schemes) ? schemes.filter((scheme) => typeof scheme === 'string') : [],
    commandLinks: field(extras, 'commandLinks') === true,
    styledHovers: field(extras, 'styledHovers') === true,
  };
}

function field(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
