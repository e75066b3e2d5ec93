//! Plans how a visitor gets from a field to the nodes in it. The same lines serve `&` and `&mut`.

use serde::Serialize;

use crate::ryacc::actions::made::tree::{Field, method_name};
use crate::ryacc::actions::made::types::Type;
use crate::ryacc::spec::Spec;

#[derive(Serialize)]
pub struct Line {
    indent: String,
    /// The variable that it looks into.
    from: String,
    #[serde(flatten)]
    step: Step,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Step {
    Visit {
        method: String,
    },
    /// These two open a block, and `End` closes it.
    Each {
        to: String,
    },
    IfSome {
        to: String,
    },
    End,
    Unbox {
        to: String,
    },
    Split {
        to: Vec<String>,
    },
}

pub struct Walker<'a> {
    spec: &'a Spec,
    pub lines: Vec<Line>,
    variable_count: usize,
}

impl<'a> Walker<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, lines: Vec::new(), variable_count: 0 }
    }

    /// Adds the lines for a field, and gives the variable that must hold it.
    pub fn field(&mut self, field: &Field) -> Option<String> {
        let stored = &field.walked;
        let variable = stored.holds_node().then(|| self.variable())?;
        self.walk(stored, &variable, 0);
        Some(variable)
    }

    fn variable(&mut self) -> String {
        self.variable_count += 1;
        format!("child{}", self.variable_count)
    }

    fn walk(&mut self, of: &Type, from: &str, depth: usize) {
        let add =
            |this: &mut Self, step| this.lines.push(Line { indent: "    ".repeat(depth), from: from.to_owned(), step });
        match of {
            Type::Node(symbol) => add(self, Step::Visit { method: method_name(self.spec.grammar.name(*symbol)) }),
            // A reference to a box is as good as one to its node.
            Type::Boxed(inner) if matches!(**inner, Type::Node(_)) => self.walk(inner, from, depth),
            Type::Boxed(inner) => {
                let to = self.variable();
                add(self, Step::Unbox { to: to.clone() });
                self.walk(inner, &to, depth);
            }
            Type::List(inner) | Type::Option(inner) => {
                let to = self.variable();
                add(
                    self,
                    if let Type::List(_) = of {
                        Step::Each { to: to.clone() }
                    } else {
                        Step::IfSome { to: to.clone() }
                    },
                );
                self.walk(inner, &to, depth + 1);
                add(self, Step::End);
            }
            Type::Tuple(parts) => {
                let to: Vec<_> =
                    parts.iter().map(|it| if it.holds_node() { self.variable() } else { "_".into() }).collect();
                add(self, Step::Split { to: to.clone() });
                parts.iter().zip(to).filter(|(it, _)| it.holds_node()).for_each(|(it, to)| self.walk(it, &to, depth));
            }
            Type::Unit | Type::Tag(..) | Type::Location => {}
        }
    }
}
