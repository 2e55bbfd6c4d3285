// YAML as a tree in which each node knows its line.
import {
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
  type Event,
} from 'js-yaml';
import { tooLarge, Source, type Place } from '../source.ts';

const MAX_NODES = 200_000;
const MAX_MENDS = 200;
const DEEP = ' '.repeat(40);

export class Node {
  /** A scalar's text. A null has none. */
  text?: string;
  /** A scalar with no quotes, which may be a number or a truth value. */
  isPlain = false;
  items?: Node[];
  entries?: Map<string, Node>;
  /** With its aliases expanded. */
  size = 1;
  /** Where its key stands, if it has one. */
  keyLine: number;
  /** What follows a scalar on its line, after a `#`. */
  remark?: string;

  constructor(
    readonly source: Source,
    readonly line: number,
  ) {
    this.keyLine = line;
  }

  get place(): Place {
    return this.source.place(this.line);
  }

  get isNull(): boolean {
    return this.text === undefined && !this.items && !this.entries;
  }

  /** Task keeps a list or a map out of the environment. */
  get isExportable(): boolean {
    return !this.isNull && !this.items && !this.get('map');
  }

  get(key: string): Node | undefined {
    const found = this.entries?.get(key);
    return found?.isNull ? undefined : found;
  }

  refuse(wanted: string): never {
    const isTemplate = this.entries && /\{\{/.test(this.source.lines[this.line - 1] ?? '');
    const mend = isTemplate ? 'Put a value that starts with {{ in quotes' : undefined;
    return this.source.refuse(this.line, `Task expects ${wanted} here`, mend);
  }

  string(): string {
    return this.isNull ? '' : (this.text ?? this.refuse('text'));
  }

  textAt(key: string): string | undefined {
    return this.get(key)?.string();
  }

  isOn(key: string): boolean {
    return /^(?:true|yes|on|y)$/i.test(this.textAt(key) ?? '');
  }

  list(key: string): Node[] {
    const found = this.get(key);
    return (found ? (found.items ?? found.refuse('a list')) : []).filter((item) => !item.isNull);
  }

  map(key: string): Map<string, Node> {
    const found = this.get(key);
    return found ? (found.entries ?? found.refuse('names with values')) : new Map();
  }
}

class Builder {
  private at = 1;
  private line = 1;
  private readonly anchors = new Map<string, Node>();

  constructor(
    private readonly source: Source,
    private readonly events: readonly Event[],
  ) {}

  /** Undefined at the end of a list or a map. */
  node(): Node | undefined {
    const { source } = this;
    const event = this.events[this.at++];
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return undefined;
    const anchor =
      event.anchorStart < 0 ? '' : source.text.slice(event.anchorStart, event.anchorEnd);
    const start =
      event.type === EVENT_ID.SCALAR
        ? event.valueStart
        : event.type === EVENT_ID.ALIAS
          ? event.anchorStart
          : event.start;
    if (start >= 0) this.line = source.lineOf(start);
    const node = new Node(source, this.line);
    if (event.type === EVENT_ID.ALIAS)
      return Object.assign(
        node,
        this.anchors.get(anchor) ?? source.refuse(this.line, `There is no anchor '${anchor}'`),
        { keyLine: this.line },
      );
    if (event.type === EVENT_ID.SCALAR) {
      const text = start < 0 ? '' : getScalarValue(source.text, event);
      node.isPlain = event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0;
      if (!node.isPlain || !/^(?:|~|null|Null|NULL)$/.test(text)) node.text = text;
      if (event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK)
        node.keyLine--;
      else if (start >= 0)
        node.remark = /^["']? +#(.*)/.exec(
          source.text.slice(event.valueEnd, event.valueEnd + 500),
        )?.[1];
    } else if (event.type === EVENT_ID.SEQUENCE) this.items(node);
    else this.entries(node);
    if (node.size > MAX_NODES)
      tooLarge(`${source.name}:${node.line}: This is too large, with its aliases expanded`);
    if (anchor) this.anchors.set(anchor, node);
    return node;
  }

  private items(node: Node): void {
    node.items = [];
    for (let item = this.node(); item; item = this.node()) {
      node.items.push(item);
      node.size += item.size;
    }
  }

  private entries(node: Node): void {
    const entries = (node.entries = new Map<string, Node>());
    for (let key = this.node(); key; key = this.node()) {
      const value = this.node() ?? new Node(this.source, key.line);
      node.size += value.size;
      value.keyLine = key.line;
      if (key.text !== '<<' || !key.isPlain) entries.set(key.text ?? '', value);
      else
        for (const merged of value.items ?? [value])
          for (const [name, one] of merged.entries ?? [])
            if (!entries.has(name)) entries.set(name, one);
    }
  }
}

/** Task's parser lets quotes and brackets go on at any depth, and a comment touch them. */
function mended({ lines }: Source, { reason, mark }: YAMLException): string | undefined {
  const [index, column] = [mark?.line ?? 0, mark?.column ?? 0];
  const line = lines[index] ?? '';
  if (/deficient indentation|tab characters/.test(reason) && line.trim() && !line.startsWith(DEEP))
    return /deficient/.test(reason) || !line.replace(/#.*/, '').trim()
      ? lines.with(index, DEEP + line.trimStart()).join('\n')
      : undefined;
  return /^["'\]}]#/.test(line.slice(column - 1))
    ? lines.with(index, `${line.slice(0, column)} ${line.slice(column)}`).join('\n')
    : undefined;
}

export function readYaml(written: Source): Node {
  let first: YAMLException | undefined;
  for (let [source, tries] = [written, 0]; ; tries++)
    try {
      return new Builder(source, parseEvents(source.text, {})).node() ?? new Node(source, 1);
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      first ??= error;
      const text = tries < MAX_MENDS ? mended(source, error) : undefined;
      const line = Math.min((first.mark?.line ?? 0) + 1, written.text.trimEnd().split('\n').length);
      if (text === undefined) written.refuse(line, `This is not valid YAML: ${first.reason}`);
      source = new Source(source.path, text);
    }
}
