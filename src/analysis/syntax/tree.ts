// The syntax tree. Every node has the byte offsets of its first and last byte, and a link to its parent.
// Types are checked and then left out. Names are already resolved: each points at its Variable.
import type { Range, Token } from "./tokens";

export const enum Kind {
	Nil,
	True,
	False,
	Number,
	String,
	Vararg,
	Invalid,
	Template,
	Unary,
	Binary,
	Choice,
	Wrapped,
	Name,
	Member,
	Index,
	Call,
	Function,
	Table,
	Local,
	Assign,
	If,
	While,
	Repeat,
	NumericFor,
	GenericFor,
	Do,
	Return,
	Break,
	Continue,
	Block,
}

interface Base<K extends Kind> extends Range {
	readonly kind: K;
	/** Missing for the script's own function, and inside a statement that was dropped for a syntax error. */
	parent: Node | undefined;
}

/** `Invalid` stands where an expression is missing or broken. */
export type Atom = Base<Kind.Nil | Kind.True | Kind.False | Kind.Vararg | Kind.Invalid>;

export interface Literal extends Base<Kind.Number | Kind.String> {
	/** As written, less a string's quotes. */
	readonly text: string;
}

/** A backtick string with expressions in it. */
export interface Template extends Base<Kind.Template> {
	readonly parts: Array<Expression>;
}

export interface Unary extends Base<Kind.Unary> {
	readonly operator: Token;
	readonly operand: Expression;
}

export interface Binary extends Base<Kind.Binary> {
	readonly operator: Token;
	readonly left: Expression;
	readonly right: Expression;
}

/** An `if` expression. An `elseif` is a further Choice in `otherwise`. */
export interface Choice extends Base<Kind.Choice> {
	readonly condition: Expression;
	readonly value: Expression;
	readonly otherwise: Expression;
}

/** `(inner)`, `inner :: Type` or `inner<<Type>>`. */
export interface Wrapped extends Base<Kind.Wrapped> {
	readonly inner: Expression;
}

/** What can be assigned to. */
interface Place<K extends Kind> extends Base<K> {
	isTarget?: true;
}

export interface Name extends Place<Kind.Name> {
	readonly variable: Variable;
}

/** `object.name`, and also the `object:name` of a method's declaration. */
export interface Member extends Place<Kind.Member> {
	readonly object: Expression;
	readonly name: string;
}

export interface Index extends Place<Kind.Index> {
	readonly object: Expression;
	readonly key: Expression;
}

/** Also a statement, when its parent is a Block. */
export interface Call extends Base<Kind.Call> {
	/** The function, or for a method call its receiver. */
	readonly callee: Expression;
	readonly method?: string;
	/** The offset of the method's name, where that is not right after the receiver and its colon. See `methodStartOf`. */
	spacedMethodStart?: number;
	readonly args: Array<Expression>;
	/** Set where the one argument is a string or a table with no parentheses around it. */
	isBare?: true;
	readonly block: Block;
}

export interface FunctionNode extends Base<Kind.Function> {
	/** For `function a:b()`, `self` comes first. */
	readonly parameters: Array<Variable>;
	isVararg?: true;
	body: Block;
	readonly returns: Array<Return>;
	/** The calls in its body, less those of nested functions, each after the calls in its arguments. */
	readonly calls: Array<Call>;
}

/** `name = value`, `[key] = value`, or a list item with neither. */
export interface TableField {
	readonly name?: string;
	readonly key?: Expression;
	readonly value: Expression;
}

export interface Table extends Base<Kind.Table> {
	readonly fields: Array<TableField>;
}

/** `local` and `const`, of values or of a function. */
export interface Local extends Base<Kind.Local> {
	readonly variables: Array<Variable>;
	readonly values: Array<Expression>;
}

/** `a, b = c, d`, `a += b` and `function a.b() end`. */
export interface Assign extends Base<Kind.Assign> {
	readonly targets: Array<Expression>;
	readonly values: Array<Expression>;
	readonly form: "plain" | "compound" | "function";
}

export interface Clause {
	/** Missing for `else`. */
	readonly condition?: Expression;
	readonly body: Block;
}

export interface If extends Base<Kind.If> {
	readonly clauses: Array<Clause>;
}

export interface ConditionLoop extends Base<Kind.While | Kind.Repeat> {
	readonly condition: Expression;
	readonly body: Block;
}

export interface ForLoop extends Base<Kind.NumericFor | Kind.GenericFor> {
	readonly variables: Array<Variable>;
	/** The bounds and step, or what follows `in`. */
	readonly values: Array<Expression>;
	readonly body: Block;
}

export interface Do extends Base<Kind.Do> {
	readonly body: Block;
}

export interface Return extends Base<Kind.Return> {
	readonly values: Array<Expression>;
}

export type Jump = Base<Kind.Break | Kind.Continue>;

/** Its range is everything between the keywords around it, blank space included. */
export interface Block extends Base<Kind.Block> {
	readonly statements: Array<Statement>;
	/** The function it is part of. */
	readonly owner: FunctionNode;
	/** The script it is part of. */
	readonly main: FunctionNode;
}

export type Loop = ConditionLoop | ForLoop;
export type Expression =
	Atom | Literal | Template | Unary | Binary | Choice | Wrapped | Name | Member | Index | Call | FunctionNode | Table;
export type Statement = Call | Local | Assign | If | Loop | Do | Return | Jump;
export type Node = Expression | Statement | Block;

export interface Variable {
	readonly name: string;
	/** The offset of its declaration; 0 for a global. */
	readonly start: number;
	/** The Local, function or loop that declares it. A global has none. */
	declaration: Local | FunctionNode | ForLoop | undefined;
	/** What a Local gives it, when an expression stands in its own position. */
	initial: Expression | undefined;
	/** The targets of the assignments to it, if there are any. */
	writes: Array<Name> | undefined;
	/** Wherever it is named after its declaration, assignments included. */
	readonly mentions: Array<Name>;
	/** The name in its annotation, when that is one named type, optional or not. */
	readonly typeName: string | undefined;
}

export interface ParseError extends Range {
	readonly message: string;
}

/** A parsed script, with flat lists of the nodes that are most looked for. A node is listed after those inside it. */
export interface Chunk {
	readonly source: string;
	/** The script as a function. */
	readonly main: FunctionNode;
	readonly functions: Array<FunctionNode>;
	readonly calls: Array<Call>;
	readonly locals: Array<Local>;
	readonly assignments: Array<Assign>;
	readonly loops: Array<Loop>;
	readonly globals: Map<string, Variable>;
	/** By name, each `a.name`, `a["name"]` and `a:name()`. */
	readonly members: Map<string, Array<Member | Index | Call>>;
	/** By name, the value of each `{ name = value }`. */
	readonly fields: Map<string, Array<Expression>>;
	readonly comments: Array<Range>;
	readonly errors: Array<ParseError>;
	/** The stretches that syntax errors made unreadable. */
	readonly damage: Array<Range>;
	/** The names written in those stretches. */
	readonly damagedNames: Set<string>;
}
