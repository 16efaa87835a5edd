// The records that the server sends and takes. /openapi.json describes their fields.

export interface Mark {
  kind: "bold" | "italics" | "link" | "kept";
  target?: string;
  origin?: string;
}

export interface Run {
  text?: string;
  marks?: Mark[];
  origin?: string;
  wikitext?: string;
}

export interface Look {
  kind: Mark["kind"] | "reference" | "atom";
  target?: string;
  label?: string;
  wikitext?: string;
}

export interface Span {
  start: number;
  end: number;
}

export interface Change extends Span {
  before: string;
  made: number;
  chances: number;
  example: string;
  reason: string;
}

export interface Deletion {
  place: number;
  words: string;
  change: number;
}

export interface Alternative extends Span {
  replacement: string;
  reason: string;
}

/** The whole content as an alternative would leave it, and the plain range that it replaces. */
export interface Choice extends Span {
  runs: Run[];
  reason: string;
}

export interface Offer {
  text: string;
  model: string;
  changes: Change[];
  deletions: Deletion[];
  untranslated: string[];
  confidence: number | null;
  unsure: (Span & { confidence: number })[];
}

export interface Addition {
  after: number;
  rank: number;
  kind: "rest" | "sentence" | "paragraph";
}

export type State = "" | "left-out" | "merged" | "deleted";

export interface Saved {
  segment: number;
  text: string;
  confirmed: boolean;
  edited_at?: string;
  seconds?: number;
  suggestion?: string | null;
  model?: string | null;
  form?: { content?: Run[] | null; state?: State; added?: Addition | null; repeats?: boolean };
}

export interface Source {
  segment: number;
  article: number;
  context: string;
  source: string;
  tags: Record<string, string>;
  suggestion: Offer | null;
  saved: Saved | null;
  raw: string;
  looks: Record<string, Look>;
  settled: string | null;
  follows: number | null;
  takes_paragraph: boolean;
}

export interface Cell {
  is_header: boolean;
  columns: number;
  rows: number;
  parts: (string | number)[];
}

export interface BlockRecord {
  number: number;
  kind: "heading" | "paragraph" | "item" | "table" | "template" | "image" | "references";
  segments: number[];
  level: number;
  label: string;
  rows: Cell[][];
  holds_sources: boolean;
}

export interface Desk {
  applies: boolean;
  now: string;
  segments: Source[];
  blocks: BlockRecord[];
  others: Saved[];
  limits: { warn: number; refuse: number } | null;
}

export interface Aids {
  suggestion?: Offer | null;
  terms: { source: string; target: string; comment: string }[];
  matches: { source: string; text: string; likeness: number }[];
}

export interface Remark {
  segment: number;
  author: string;
  text: string;
  resolved: boolean;
}
