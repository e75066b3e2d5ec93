mod harness;

use full_moon::ast::{Ast, Expression, FunctionBody, Stmt};
use full_moon::node::Node;
use full_moon::visitors::Visitor;

struct Sum(u64);

impl Visitor for Sum {
    fn visit_stmt(&mut self, node: &Stmt) {
        self.0 += node.start_position().unwrap().line() as u64;
    }

    fn visit_function_body(&mut self, _: &FunctionBody) {
        self.0 += 1 << 20;
    }

    fn visit_expression(&mut self, node: &Expression) {
        self.0 += u64::from(matches!(node, Expression::BinaryOperator { .. })) << 10;
    }
}

fn checksum(tree: &Ast) -> u64 {
    let mut sum = Sum(0);
    sum.visit_ast(tree);
    sum.0
}

fn main() {
    let text = harness::read_text();
    let files: Vec<&str> = text.split_terminator("\0\0").collect();
    harness::measure_trees(&files, |file| full_moon::parse(file).unwrap(), checksum);
}
