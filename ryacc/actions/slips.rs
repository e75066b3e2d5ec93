//! Code that would not do what it seems to, or of which rustc would say something puzzling.

use super::{Action, Actions, Command, Kind, Values};
use crate::common::code::{Dialect, Node, NodeKind, Outline, items};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::{Origin, RuleId};
use crate::ryacc::spec::Spec;

pub fn in_action(action: &Action, diagnostics: &mut Diagnostics) {
    diagnostics.items.extend(action.code.own_returns().filter_map(refuse_return));
    let has_comma = action.code.has(",");
    for mention in &action.mentions {
        let (Kind::Command(command), name) = (&mention.kind, action.code.text(mention.tokens.start)) else { continue };
        if command.leaves() && action.node(mention).nest().is_some_and(|nest| !is_passed_on(nest)) {
            let warning = Diagnostic::warning(format!("a closure or a nested `fn` can lose this `{name}`"))
                .category("pitfalls")
                .label(mention.span, "it only returns an error to whatever calls that");
            diagnostics.push(warning.help("write a `for` loop or a `match`, or pass the error on with `?`"));
        }
        let has_more = |call: Node| call.kind() == NodeKind::Call && call.children().len() > 2;
        if *command == Command::Report && has_comma && action.node(mention).parent().is_some_and(has_more) {
            let error = Diagnostic::error("`yyerror` takes only a message").at(action.node(mention).span());
            diagnostics.push(error.help("write `yyerror(format!(…))`; to blame one symbol, write `@$ = @2;` first"));
        }
    }
}

/// Refuses any `return` but that of an error: it would leave the rule without its value.
fn refuse_return(node: Node) -> Option<Diagnostic> {
    let first = node.child(0).and_then(|value| value.descendants().next());
    first.is_none_or(|first| first.name() != "Err").then(|| {
        Diagnostic::error("a parser's action cannot `return`")
            .at(Span::new(node.span().start, node.span().start + "return".len()))
            .help("to give the rule its value, write `$$ = value;`")
            .help("to end the parse, write `YYACCEPT(value)` or `YYABORT`")
    })
}

/// Whether the error of a closure surely reaches a `?` of the action, as in `.map(…).collect::<Result<_, _>>()?`.
fn is_passed_on(closure: Node) -> bool {
    let mut outer = closure.ancestors().filter(|node| node.kind() != NodeKind::Paren);
    let mut next = || outer.next().map(|node| (node.kind(), node.name(), node));
    let is_result = match next() {
        Some((NodeKind::MethodCall, "try_for_each" | "try_fold" | "and_then" | "or_else", _)) => true,
        Some((NodeKind::MethodCall, "map", _)) => {
            matches!(next(), Some((NodeKind::MethodCall, "collect" | "sum" | "product" | "transpose", _)))
        }
        Some((NodeKind::Call, _, call)) => call.child(0).map(Node::unparenthesized) == Some(closure),
        _ => false,
    };
    is_result && next().is_some_and(|(kind, _, node)| kind == NodeKind::Try && node.leaves())
}

pub fn in_types(source: &Source, spec: &Spec, actions: &Actions, values: &Values, diagnostics: &mut Diagnostics) {
    let is_implicit =
        spec.settings.value_type.is_none() && values.types.iter().any(|it| it.span.is_none() && it.text == "i32");
    diagnostics.items.extend(is_implicit.then(|| ignored_value_type(source, spec)).flatten());
    for start in spec.grammar.starts.iter().filter(|start| values.of(start.symbol).is_none()) {
        let rules = spec.grammar.rules_of(start.symbol);
        let is_plain =
            |&rule: &RuleId| actions.of(rule).is_none() && !spec.grammar.rule(rule).rhs.contains(&start.symbol);
        if rules.iter().all(is_plain) {
            diagnostics.items.extend(rules.iter().find_map(|&rule| dropped_value(spec, values, rule)));
        }
    }
}

fn ignored_value_type(source: &Source, spec: &Spec) -> Option<Diagnostic> {
    let mut prologue = spec.code.above_rules().flat_map(|span| items(source, span));
    let item = prologue.find(|item| item.name.text == "YYSTYPE")?;
    let rest = Outline::new(source, Span::new(item.name.span.end, item.span.end), Dialect::Rust);
    let is_alias = item.keyword == "type" && rest.text(0) == "=" && rest.tokens.len() > 2;
    let meant = if is_alias { source.slice(rest.span(1..rest.tokens.len() - 1)) } else { "YYSTYPE" };
    (meant != "i32").then(|| {
        let warning = Diagnostic::warning("`YYSTYPE` means nothing to ryacc, so every value is an `i32`");
        warning.category("pitfalls").at(item.name.span).help(format!("write `%define api.value.type {{{meant}}}`"))
    })
}

/// For a rule with no action, of a start symbol with no type.
fn dropped_value(spec: &Spec, values: &Values, rule: RuleId) -> Option<Diagnostic> {
    let (grammar, rule) = (&spec.grammar, spec.grammar.rule(rule));
    let mut symbols = rule.rhs.iter().enumerate();
    let (index, symbol, label) = symbols.find_map(|(index, &symbol)| {
        let is_named = !grammar.is_terminal(symbol) && grammar.symbol(symbol).origin == Origin::Named;
        Some((index, symbol, values.label(values.of(symbol).filter(|_| is_named)?)))
    })?;
    let (start, lost) = (grammar.name(rule.lhs), grammar.name(symbol));
    let note = Diagnostic::new(Severity::Note, format!("`yyparse` gives `()`, because `{start}` has no type"));
    let action = if index == 0 { String::new() } else { format!(", and the action `{{ ${} }}`", index + 1) };
    let help = format!("to get it, add `%type <{}> {start}` above the first `%%`{action}", label.text);
    Some(note.label(rule.span?, format!("the value of `{lost}` is dropped")).help(help))
}
