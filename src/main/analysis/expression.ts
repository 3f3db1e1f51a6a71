/** Arithmetic and conditions on fields. The text is parsed into a tree, and never run as code. */
import jsep from 'jsep';
import { InputError } from '../../shared/model/errors';

const LONGEST = 500;

jsep.addBinaryOp('or', 1);
jsep.addBinaryOp('and', 2);
jsep.addUnaryOp('not');

/** A condition is 1 or 0. Either kind is NaN where it cannot be known. */
export interface Term {
  isCondition: boolean;
  units: string;
  /** Reads the fields that it needs, and returns its value at any of their pixels. */
  load(read: (field: string) => Float32Array): (index: number) => number;
}

export type FieldFinder = (name: string) => { units: string } | undefined;
type Operation = (a: number, b: number) => number;

const ARITHMETIC: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a - b * Math.floor(a / b),
};

/** At the fields' own precision, so that a value shown as 0.3 equals 0.3. */
const comparing =
  (holds: (a: number, b: number) => boolean): Operation =>
  (a, b) =>
    Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(Math.fround(a), Math.fround(b)));

const COMPARISONS: Record<string, Operation> = {
  '<': comparing((a, b) => a < b),
  '<=': comparing((a, b) => a <= b),
  '>': comparing((a, b) => a > b),
  '>=': comparing((a, b) => a >= b),
  '==': comparing((a, b) => a === b),
  '!=': comparing((a, b) => a !== b),
};

/** One side can settle these, although the other is missing. */
const both: Operation = (a, b) => (a === 0 || b === 0 ? 0 : a * b);
const either: Operation = (a, b) => (a === 1 || b === 1 ? 1 : a + b);
const LOGIC: Record<string, Operation> = { and: both, '&&': both, or: either, '||': either };

const inRadians = (deg: number): number => (deg * Math.PI) / 180;
const FUNCTIONS: Record<string, Operation> = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  log: Math.log,
  exp: Math.exp,
  sin: (deg) => Math.sin(inRadians(deg)),
  cos: (deg) => Math.cos(inRadians(deg)),
  min: Math.min,
  max: Math.max,
  pow: (a, b) => (Number.isNaN(a) ? a : a ** b),
  missing: (a) => Number(Number.isNaN(a)),
};
const KEEP_UNITS = ['+', '-', 'abs', 'min', 'max'];

const lookUp = (table: Record<string, Operation>, name: string): Operation | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

function applied(name: string, operation: Operation, terms: Term[], isCondition: boolean): Term {
  const [{ units }] = terms;
  return {
    isCondition,
    // Anything less certain, such as kelvin minus a number, has none.
    units: KEEP_UNITS.includes(name) && terms.every((term) => term.units === units) ? units : '',
    load(read) {
      const [first, second = () => 0] = terms.map((term) => term.load(read));
      return (index) => operation(first(index), second(index));
    },
  };
}

function errorAt(text: string, position: number, cause: string): InputError {
  return new InputError(
    `${cause}, at character ${position + 1}:\n${text}\n${' '.repeat(position)}^`,
  );
}

const MOST_HINTS = 3;

/** The names that begin with what was written, or else those that begin most like it. */
function hintFor(name: string, known: string[]): string {
  const wanted = name.toLowerCase();
  for (let length = wanted.length; length >= Math.max(2, wanted.length / 2); length--) {
    const alike = known.filter((one) => one.toLowerCase().startsWith(wanted.slice(0, length)));
    if (alike.length > 0) return ` (did you mean ${alike.slice(0, MOST_HINTS).join(' or ')}?)`;
  }
  return '';
}

/** The parser's tree has no positions, so this follows the text as it goes through the tree. */
class Compiler {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly find: FieldFinder,
    private readonly known: string[],
  ) {}

  private pass(token: string): number {
    const at = Math.max(this.position, this.text.indexOf(token, this.position));
    this.position = at + token.length;
    return at;
  }

  private field(name: string, at: number): Term {
    const field = this.find(name);
    if (!field)
      throw errorAt(this.text, at, `there is no field "${name}"${hintFor(name, this.known)}`);
    const load: Term['load'] = (read) => {
      const values = read(name);
      return (index) => values[index];
    };
    return { isCondition: false, units: field.units, load };
  }

  private unary({ operator, argument }: jsep.UnaryExpression): Term {
    const at = this.pass(operator);
    const term = this.compile(argument);
    if (operator === '-' || operator === '+')
      return applied(operator, (a) => (operator === '-' ? -a : a), [term], false);
    if (operator !== '~' && term.isCondition) return applied(operator, (a) => 1 - a, [term], true);
    throw errorAt(this.text, at, 'write a condition in brackets, as in not (quality < 4)');
  }

  private binary({ operator, left, right }: jsep.BinaryExpression): Term {
    const first = this.compile(left);
    const at = this.pass(operator);
    const terms = [first, this.compile(right)];
    const [logic, comparison, arithmetic] = [LOGIC, COMPARISONS, ARITHMETIC].map((table) =>
      lookUp(table, operator),
    );
    const conditions = terms.filter(({ isCondition }) => isCondition).length;
    if (logic && conditions < 2)
      throw errorAt(this.text, at, `"${operator}" joins conditions, such as land == 0`);
    if (comparison && conditions > 0)
      throw errorAt(this.text, at, 'join two comparisons with "and"');
    const operation = logic ?? comparison ?? arithmetic;
    if (!operation)
      throw errorAt(this.text, at, `"${operator}" is not known; for a power, write pow(a, b)`);
    return applied(operator, operation, terms, !arithmetic);
  }

  private call({ callee, arguments: given }: jsep.CallExpression): Term {
    const name = callee.type === 'Identifier' ? String(callee.name) : '';
    const at = this.pass(name);
    const operation = lookUp(FUNCTIONS, name);
    if (!operation)
      throw errorAt(this.text, at, `the functions are ${Object.keys(FUNCTIONS).join(', ')}`);
    if (given.length !== operation.length)
      throw errorAt(
        this.text,
        at,
        `${name} takes ${operation.length === 1 ? 'one value' : 'two values'}`,
      );
    return applied(
      name,
      operation,
      given.map((node) => this.compile(node)),
      name === 'missing',
    );
  }

  compile(tree: jsep.Expression): Term {
    const node = tree as jsep.CoreExpression;
    if (node.type === 'Identifier') return this.field(node.name, this.pass(node.name));
    if (node.type === 'UnaryExpression') return this.unary(node);
    if (node.type === 'BinaryExpression') return this.binary(node);
    if (node.type === 'CallExpression') return this.call(node);
    if (node.type === 'Literal') {
      const [{ value }, at] = [node, this.pass(node.raw)];
      return typeof value === 'number'
        ? { isCondition: false, units: '', load: () => () => value }
        : this.field(String(value), at);
    }
    if (node.type === 'Compound' && node.body.length > 0) this.compile(node.body[0]);
    const next = this.position + Math.max(0, this.text.slice(this.position).search(/[^\s)]/));
    const cause =
      node.type === 'Compound' && node.body.length > 0
        ? 'an operator is missing'
        : 'a field, a number or a function is expected';
    throw errorAt(this.text, next, cause);
  }
}

/** `known` are the names to suggest in place of a wrong one, the likeliest first. */
export function compileExpression(text: string, find: FieldFinder, known: string[] = []): Term {
  if (text.length > LONGEST)
    throw new InputError(`an expression has at most ${LONGEST} characters`);
  // Without a space after it, a last "and" would be read as a name.
  const plain = text.replace(/[−–]/g, '-').replace(/\s/g, ' ').concat(' ');
  let tree: jsep.Expression;
  try {
    tree = jsep(plain);
  } catch (error) {
    const { index = 0, description = 'this is not understood' } = error as {
      index?: number;
      description?: string;
    };
    throw errorAt(
      text,
      Math.min(index, text.length),
      plain[index] === '=' ? 'write == to compare' : description,
    );
  }
  return new Compiler(plain.trimEnd(), find, known).compile(tree);
}
