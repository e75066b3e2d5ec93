//! Translates a checked function to three-address code (Aho, Lam, Sethi and Ullman, "Compilers", chapter 6).

use super::{
    ast::{self, Expr, ExprKind, Name, Statement, StatementKind, Type},
    symbols::Symbols,
};
use crate::{
    ir::{Function, Instruction, Label, Op, Operand, Operand::Constant, Variable},
    operator::Operator,
    parser::Location,
};

pub fn lower(function: &ast::Function, symbols: &Symbols) -> Function {
    let mut lowering = Lowering { symbols, code: Vec::new(), temporaries: 0, labels: 0 };
    function.body.iter().for_each(|statement| lowering.statement(statement));
    // Every function ends in a `return` of our own, so control never runs off the end of the code.
    lowering.emit(Op::Return((function.result != Type::Void).then_some(Constant(0))), &function.name.location);
    let parameters = function.parameters.iter().map(|(_, name)| symbols.variable(name)).collect();
    Function { name: function.name.to_string(), parameters, code: lowering.code }
}

struct Lowering<'a> {
    symbols: &'a Symbols,
    code: Vec<Instruction>,
    temporaries: usize,
    labels: usize,
}

impl Lowering<'_> {
    fn statement(&mut self, statement: &Statement) {
        use StatementKind::*;
        let at = &statement.location;
        let last = match &statement.kind {
            Block(body) => return body.iter().for_each(|statement| self.statement(statement)),
            Declare(_, _, None) => return,
            Declare(_, name, Some(value)) | Assign(name, value) => {
                Op::Copy(self.symbols.variable(name), self.value(value))
            }
            DeclareArray(_, name, length) => Op::NewArray(self.symbols.variable(name), *length as usize),
            Store(name, index, value) => Op::Store(self.symbols.variable(name), self.value(index), self.value(value)),
            Evaluate(Expr { kind: ExprKind::Call(name, arguments), .. }) => self.call(None, name, arguments),
            Evaluate(_) => unreachable!("the grammar lets only a call be a statement"),
            Print(value) => Op::Print(self.value(value)),
            Return(value) => Op::Return(value.as_ref().map(|value| self.value(value))),
            Goto(label) => Op::Jump(own_label(label)),
            Labelled(label, body) => {
                self.emit(Op::Label(own_label(label)), at);
                return self.statement(body);
            }
            If(condition, yes, no) => {
                let mut end = self.label();
                self.jump_if(false, condition, &end);
                self.statement(yes);
                if let Some(no) = no {
                    let otherwise = std::mem::replace(&mut end, self.label());
                    self.emit(Op::Jump(end.clone()), at);
                    self.emit(Op::Label(otherwise), at);
                    self.statement(no);
                }
                Op::Label(end)
            }
            While(condition, body) => {
                let (test, end) = (self.label(), self.label());
                self.emit(Op::Label(test.clone()), at);
                self.jump_if(false, condition, &end);
                self.statement(body);
                self.emit(Op::Jump(test), at);
                Op::Label(end)
            }
        };
        self.emit(last, at);
    }

    /// Jumping code: goes to `target` if the condition's value is `wanted`, and otherwise falls through.
    /// `!`, `&&` and `||` compute nothing. They only decide where the comparisons inside them jump to.
    fn jump_if(&mut self, wanted: bool, condition: &Expr, target: &Label) {
        let at = &condition.location;
        let (left, operator, right) = match (&condition.kind, wanted) {
            (ExprKind::Bool(value), _) if *value == wanted => return self.emit(Op::Jump(target.clone()), at),
            (ExprKind::Bool(_), _) => return,
            (ExprKind::Not(operand), _) => return self.jump_if(!wanted, operand, target),
            (ExprKind::And(left, right), false) | (ExprKind::Or(left, right), true) => {
                self.jump_if(wanted, left, target);
                return self.jump_if(wanted, right, target);
            }
            (ExprKind::And(left, right), true) | (ExprKind::Or(left, right), false) => {
                let decided = self.label();
                self.jump_if(!wanted, left, &decided);
                self.jump_if(wanted, right, target);
                return self.emit(Op::Label(decided), at);
            }
            (ExprKind::Binary(left, operator, right), _) => (self.value(left), *operator, self.value(right)),
            _ => (self.value(condition), Operator::Unequal, Constant(0)),
        };
        let operator = if wanted { operator } else { operator.opposite().expect("a condition is a comparison") };
        self.emit(Op::Branch(left, operator, right, target.clone()), at);
    }

    /// Emits the code that computes an expression, and tells where its value is.
    fn value(&mut self, expr: &Expr) -> Operand {
        use ExprKind::*;
        let at = &expr.location;
        match &expr.kind {
            Int(value) => Constant(*value),
            Bool(value) => Constant((*value).into()),
            Variable(name) => Operand::Variable(self.symbols.variable(name)),
            Index(name, index) => {
                self.compute(at, |this, to| Op::Load(to, this.symbols.variable(name), this.value(index)))
            }
            Call(name, arguments) => self.compute(at, |this, to| this.call(Some(to), name, arguments)),
            Negate(operand) => {
                self.compute(at, |this, to| Op::Binary(to, Constant(0), Operator::Subtract, this.value(operand)))
            }
            Binary(left, operator, right) => {
                self.compute(at, |this, to| Op::Binary(to, this.value(left), *operator, this.value(right)))
            }
            Not(_) | And(..) | Or(..) => self.compute(at, |this, to| {
                let end = this.label();
                this.emit(Op::Copy(to.clone(), Constant(0)), at);
                this.jump_if(false, expr, &end);
                this.emit(Op::Copy(to, Constant(1)), at);
                Op::Label(end)
            }),
        }
    }

    /// Has `finish` put a value in a new temporary, and emits the last instruction, which it returns.
    fn compute(&mut self, location: &Location, finish: impl FnOnce(&mut Self, Variable) -> Op) -> Operand {
        self.temporaries += 1;
        // No name in the source starts with `_`.
        let temporary = format!("_{}", self.temporaries);
        let last = finish(self, temporary.clone());
        self.emit(last, location);
        Operand::Variable(temporary)
    }

    fn call(&mut self, to: Option<Variable>, name: &Name, arguments: &[Expr]) -> Op {
        Op::Call(to, name.to_string(), arguments.iter().map(|argument| self.value(argument)).collect())
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        format!("L{}", self.labels)
    }

    fn emit(&mut self, op: Op, location: &Location) {
        self.code.push(Instruction { op, location: location.clone() });
    }
}

/// A label from the source, spelled so that it cannot clash with ours.
fn own_label(name: &Name) -> Label {
    format!("L.{name}")
}
