mod harness;
mod parser;
mod scanner;

use parser::ast::{self, Block, Body, Expression, Statement, Visit};

struct Sum(u64);

impl Visit for Sum {
    fn visit_statement(&mut self, node: &Statement) {
        if !matches!(node, Statement::Empty(_) | Statement::Break(_)) {
            self.0 += node.location().first_line as u64;
        }
        ast::walk_statement(self, node);
    }

    fn visit_body(&mut self, node: &Body) {
        self.0 += 1 << 20;
        ast::walk_body(self, node);
    }

    fn visit_expression(&mut self, node: &Expression) {
        self.0 += u64::from(matches!(node, Expression::Binary { .. })) << 10;
        ast::walk_expression(self, node);
    }
}

fn checksum(tree: &Block) -> u64 {
    let mut sum = Sum(0);
    sum.visit_block(tree);
    sum.0
}

fn main() {
    let text = harness::read_text();
    let files: Vec<&str> = text.split_terminator("\0\0").collect();
    harness::measure_trees(&files, |file| parser::yyparse(scanner::Scanner::new(file.as_bytes(), 0)).unwrap(), checksum);
}
