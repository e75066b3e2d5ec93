//! Reads the user's actions: what each refers to, and how it ends. Types come later, in [`super::values`].

use rustc_hash::FxHashSet;

use super::access::{self, Access};
use super::mention::{self, Command, Kind, Mention, Target};
use super::scope::Scope;
use crate::common::code::{Dialect, Ending, Node, NodeKind, Outline, Token, TokenKind, items, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::RuleId;
use crate::ryacc::spec::{Spec, UserCode};

/// Rust's own macros, which hide no `?`.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne cfg concat dbg debug_assert debug_assert_eq debug_assert_ne eprint \
    eprintln format format_args matches panic print println stringify todo unimplemented unreachable vec write writeln";

pub struct Action<'a> {
    /// With its braces.
    pub span: Span,
    pub inside: Span,
    /// What is between the braces. Each reference is one name in it.
    pub code: Outline<'a>,
    /// Names are resolved: each target is `$$` or a position.
    pub mentions: Vec<Mention>,
}

impl<'a> Action<'a> {
    /// `resolve` is given each reference's target, text and place.
    fn read(
        source: &'a Source,
        span: Span,
        resolve: impl Fn(&Target, &str, Span) -> Result<Target, Diagnostic>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let inside = if source.slice(span).starts_with('{') { Span::new(span.start + 1, span.end - 1) } else { span };
        let mut code = Outline::new(source, inside, Dialect::Rust);
        let macro_variables = mention::macro_variables(&code.tokens);
        let mut faults = Vec::new();
        let mut mentions = mention::mentions(&code.tokens, &mut faults);
        let references = mentions.iter().filter(|mention| !matches!(mention.kind, Kind::Command(_)));
        references.for_each(|reference| code.mask(reference.tokens.clone()));
        mentions.retain_mut(|mention| {
            let (Kind::Value { target, .. } | Kind::Location { target }) = &mut mention.kind else { return true };
            if matches!(target, Target::Name(name) if macro_variables.contains(name.as_str())) {
                return false;
            }
            match resolve(target, source.slice(mention.span), mention.span) {
                Ok(resolved) => *target = resolved,
                Err(fault) => {
                    faults.push(fault);
                    return false;
                }
            }
            true
        });
        faults.into_iter().for_each(|fault| diagnostics.push(fault));
        Self { span, inside, code, mentions }
    }

    pub fn ending(&self) -> Ending {
        self.code.ending(&["YYABORT", "YYACCEPT", "YYERROR"])
    }

    /// Whether it is nothing but the call of a function, which may be one that never returns.
    pub fn is_lone_call(&self) -> bool {
        let code = &self.code;
        let Some(open) = code.tokens.iter().position(|it| it.kind != TokenKind::Word && !matches!(it.text, ":" | "."))
        else {
            return false;
        };
        let is_all = (code.closer(open) + 1..code.tokens.len()).all(|index| code.text(index) == ";");
        code.text(open) == "("
            && is_all
            && code.before(open).starts_with(char::is_lowercase)
            && code.before(open) != "new"
    }

    /// Each `$` reference: its target, its `<tag>` and its place.
    pub fn values(&self) -> impl Iterator<Item = (&Target, Option<Span>, Span)> {
        self.mentions.iter().filter_map(|mention| match &mention.kind {
            Kind::Value { target, tag } => Some((target, *tag, mention.span)),
            _ => None,
        })
    }

    pub fn locations(&self) -> impl Iterator<Item = &Target> {
        self.mentions.iter().filter_map(|mention| match &mention.kind {
            Kind::Location { target } => Some(target),
            _ => None,
        })
    }

    pub fn names_result(&self) -> bool {
        self.values().any(|(target, ..)| *target == Target::Result)
    }

    /// Where it first gives `command`.
    pub fn find(&self, command: Command) -> Option<Span> {
        self.mentions.iter().find(|mention| mention.kind == Kind::Command(command)).map(|mention| mention.span)
    }

    pub fn gives(&self, command: Command) -> bool {
        self.find(command).is_some()
    }

    /// Whether it may use a variable of this name.
    pub fn uses_variable(&self, name: &str) -> bool {
        let is_use =
            |(index, token): (usize, &Token)| token.text == name && !mention::is_member(&self.code.tokens, index);
        self.code.tokens.iter().enumerate().any(is_use) || self.formats(name)
    }

    /// Whether it may give a variable of this name a new value.
    pub fn assigns_variable(&self, name: &str) -> bool {
        let code = &self.code;
        let has_tuple = (0..code.tokens.len()).any(|at| code.reads(at, &[")", "="]));
        let is_suspect = |&at: &usize| code.text(at + 1) == "=" || code.before(at) == "mut" || has_tuple;
        let named = (0..code.tokens.len()).filter(|&at| code.text(at) == name).filter(is_suspect);
        let is_changed = |node: Node| node.kind() == NodeKind::Path && Access::of(node) == Access::Changed;
        named.map(|at| code.node_at(at)).any(is_changed)
    }

    /// The node of a mention's name.
    pub fn node(&self, mention: &Mention) -> Node<'_> {
        self.code.node_at(mention.tokens.start)
    }

    pub fn may_change_own_location(&self) -> bool {
        let mut own = self.mentions.iter().filter(|it| it.kind == Kind::Location { target: Target::Result });
        own.any(|mention| access::may_change(self.node(mention)))
    }

    /// Whether a closure needs the parser's context while something else does too, so that one `&mut` will not do.
    pub fn shares_context(&self) -> bool {
        let users = || self.mentions.iter().filter(|it| matches!(it.kind, Kind::Command(it) if it.uses_context()));
        self.code.has("|")
            && users().any(|mention| self.node(mention).nest().is_some())
            && (users().count() > 1 || self.may_change_own_location())
    }

    /// Whether it can be seen to give an error, which is located at `@$`.
    fn fails(&self) -> bool {
        self.gives(Command::Report) || self.code.has("?") || self.code.own_returns().next().is_some()
    }

    /// As `fails`, but an unknown macro counts too, since it may hide a `?`.
    pub fn may_fail(&self) -> bool {
        self.fails() || self.macros().next().is_some()
    }

    /// The macros that it calls, but for Rust's usual ones.
    fn macros(&self) -> impl Iterator<Item = &'a str> {
        let calls = self.code.tokens.windows(3).filter(|call| {
            call[0].kind == TokenKind::Word && call[1].text == "!" && matches!(call[2].text, "(" | "[" | "{")
        });
        let is_plain = |name| matches!(name, "if" | "match" | "while") || PLAIN_MACROS.split(' ').any(|it| it == name);
        calls.map(|call| call[0].text).filter(move |name| !is_plain(*name))
    }

    /// Whether a format string may capture a variable of this name, as `{name}`, `{name:?}` or `{:name$}` does.
    pub fn formats(&self, name: &str) -> bool {
        let captures = |text: &str| {
            text.match_indices(name).any(|(at, _)| {
                let after = &text[at + name.len()..];
                text[..at].ends_with('{') && after.starts_with(['}', ':']) || after.starts_with('$')
            })
        };
        self.code.tokens.iter().any(|token| token.kind == TokenKind::String && captures(token.text))
    }
}

/// All the actions of a spec. There are none with `--no-actions`.
pub struct Actions<'a> {
    by_rule: Vec<Option<Action<'a>>>,
    pub initial: Vec<Action<'a>>,
    /// The macros that the prologue defines with a `?` or a `return`.
    failing_macros: FxHashSet<&'a str>,
}

impl<'a> Actions<'a> {
    pub fn read(source: &'a Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let wanted = |_: &Span| !spec.settings.no_actions;
        let of_rule = |rule: RuleId| {
            let span = spec.rule_code[rule.index()].action.filter(wanted)?;
            let scope = Scope::new(spec, rule);
            Some(Action::read(source, span, |target, text, at| scope.resolve(target, text, at), diagnostics))
        };
        let by_rule = spec.grammar.rule_ids().map(of_rule).collect();
        let initial = spec.code.initial_actions.iter().copied().filter(wanted);
        let initial = initial.map(|span| Action::read(source, span, resolve_initial, diagnostics)).collect();
        Self { by_rule, initial, failing_macros: failing_macros(source, &spec.code) }
    }

    pub fn of(&self, rule: RuleId) -> Option<&Action<'a>> {
        self.by_rule[rule.index()].as_ref()
    }

    pub fn of_rules(&self) -> impl Iterator<Item = (RuleId, &Action<'a>)> {
        self.by_rule.iter().enumerate().filter_map(|(index, action)| Some((RuleId::new(index), action.as_ref()?)))
    }

    pub fn all(&self) -> impl Iterator<Item = &Action<'a>> {
        self.by_rule.iter().flatten().chain(&self.initial)
    }

    pub fn need_locations(&self) -> bool {
        self.all().any(|action| self.needs_locations(action))
    }

    pub fn needs_locations(&self, action: &Action) -> bool {
        let hides_error = || action.macros().any(|name| self.failing_macros.contains(name));
        action.locations().next().is_some() || action.fails() || hides_error()
    }
}

fn failing_macros<'a>(source: &'a Source, code: &UserCode) -> FxHashSet<&'a str> {
    let can_fail = |span| significant_tokens(source, span, Dialect::Rust).any(|it| matches!(it.text, "?" | "return"));
    let prologue = code.above_rules().flat_map(|span| items(source, span));
    let macros = prologue.filter(|item| item.keyword == "macro_rules" && can_fail(item.span));
    macros.map(|item| item.name.text).chain(["try", "r#try"]).collect()
}

fn resolve_initial(target: &Target, text: &str, span: Span) -> Result<Target, Diagnostic> {
    if text == "@$" {
        return Ok(target.clone());
    }
    let error = Diagnostic::error(format!("`{text}` has no meaning in `%initial-action`"));
    Err(error.at(span).note("it runs before any symbol is read; only `@$`, the location of the start, is in sight"))
}
