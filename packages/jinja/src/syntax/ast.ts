// The tree that `@huggingface/jinja` builds. Its own node types are not exported, and form no union.

export interface Token {
  type: string;
  value: string;
  line: number;
  /** How many brackets are open. The tree drops parentheses but keeps operator tokens, so this recovers them. */
  depth: number;
}

export type Identifier = { type: "Identifier"; value: string };
export type Binary = { type: "BinaryExpression"; operator: Token; left: Expression; right: Expression };
export type Call = { type: "CallExpression"; callee: Expression; args: Argument[] };
export type Slice = { type: "SliceExpression"; start?: Expression; stop?: Expression; step?: Expression };
export type Member = {
  type: "MemberExpression";
  object: Expression;
  property: Expression | Slice;
  computed: boolean;
};

export type Expression =
  | Identifier
  | Binary
  | Call
  | Member
  | { type: "StringLiteral"; value: string }
  | { type: "IntegerLiteral" | "FloatLiteral"; value: number }
  | { type: "ArrayLiteral" | "TupleLiteral"; value: Expression[] }
  | { type: "ObjectLiteral"; value: Map<Expression, Expression> }
  | { type: "UnaryExpression"; operator: Token; argument: Expression }
  | { type: "FilterExpression"; operand: Expression; filter: Expression }
  | { type: "SelectExpression"; lhs: Expression; test: Expression }
  | { type: "Ternary"; condition: Expression; trueExpr: Expression; falseExpr: Expression };

export type Keyword = { type: "KeywordArgumentExpression"; key: Identifier; value: Expression };
export type Parameter = Identifier | Keyword;
export type Argument =
  | Expression
  | Keyword
  | { type: "SpreadExpression"; argument: Expression }
  | { type: "KeywordSpreadExpression"; argument: Expression };

export type For = {
  type: "For";
  loopvar: Expression;
  iterable: Expression;
  body: Statement[];
  defaultBlock: Statement[];
};

export type Statement =
  | Expression
  | For
  /** Holds the line of the tag that follows; the template's own comments never reach the parser. */
  | { type: "Comment"; value: string }
  | { type: "If"; test: Expression; body: Statement[]; alternate: Statement[] }
  | { type: "Break" }
  | { type: "Continue" }
  | { type: "Set"; assignee: Expression; value: Expression | null; body: Statement[] }
  | { type: "Macro"; name: Identifier; args: Parameter[]; body: Statement[] }
  | { type: "CallStatement"; call: Call; callerArgs: Parameter[] | null; body: Statement[] }
  | { type: "FilterStatement"; filter: Expression; body: Statement[] };
