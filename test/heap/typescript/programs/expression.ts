// Prints: -3.5 {"kind":1,"isNegated":true}
import * as h from "heapgrade/heap";

const fs = require("node:fs");

class Operands extends h.Struct {
  declare left: Expression;
  declare right: Expression;
  static {
    h.fields(Operands, { left: h.ptr(() => Expression), right: h.ptr(() => Expression) });
  }
}

class Body extends h.Struct {
  declare number: number;
  declare operands: Operands;
  static {
    h.fields(Body, { number: h.double, operands: Operands }, { union: true });
  }
}

class Expression<Kind extends 0 | 1 = 0 | 1> extends h.Struct {
  declare kind: Kind;
  declare isNegated: boolean;
  declare body: Body;
  static {
    h.fields(Expression, { kind: h.bits(h.uint32, 1), isNegated: h.bits(h.bool, 1), body: Body });
  }

  constructor(kind: Kind) {
    super();
    this.kind = kind;
    this.isNegated = false;
  }

  valueOf(): number {
    const { body } = this;
    const value = this.kind === 0 ? body.number : +body.operands.left + +body.operands.right;
    return this.isNegated ? -value : value;
  }
}

function leaf(number: number): Expression {
  const expression = h.global(Expression, 0);
  expression.body.number = number;
  return expression;
}

const sum = new Expression(1);
sum.isNegated = true;
sum.body.operands.left = leaf(1.5);
sum.body.operands.right = leaf(2 + fs.readFileSync(0).toString().length);
console.log(Number(sum), JSON.stringify(sum, ["kind", "isNegated"]));
h.del(sum);
