//! Reads the user's actions: what each refers to, and how it ends. Types come later, in [`super::values`].

use super::mention::{self, Command, Kind, Mention, Target};
use super::scope::Scope;
use crate::common::code::{Dialect, Ending, Node, Outline, Token, TokenKind};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::RuleId;
use crate::ryacc::spec::Spec;

pub struct Action<'a> {
    /// With its braces.
    pub span: Span,
    pub inside: Span,
    /// What is between the braces. Each reference is one name in it.
    pub code: Outline<'a>,
    /// No target is a name any more.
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
        faults.extend(code.own_returns().filter_map(refuse_return));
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
        self.code.root().ending(|node| matches!(node.name(), "YYABORT" | "YYACCEPT" | "YYERROR"))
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

    /// Whether it gives a variable of this name a new value.
    pub fn assigns_variable(&self, name: &str) -> bool {
        self.code.tokens.windows(3).enumerate().any(|(index, three)| {
            let before = self.code.text(index.wrapping_sub(1));
            let is_target = matches!(before, "" | ";" | "{" | "}" | ">") && three[0].text == name;
            is_target && three[1].text == "=" && !matches!(three[2].text, "=" | ">")
        })
    }

    /// Whether it may change `@$`. Naming it counts, but where a `move` closure could take it only plain changes do.
    pub fn may_change_own_location(&self) -> bool {
        let changes = |mention: &Mention| {
            let mut after = mention.tokens.end;
            while self.code.text(after) == "." {
                after += 2;
            }
            after += usize::from(matches!(self.code.text(after), "+" | "-"));
            self.code.text(mention.tokens.start.wrapping_sub(1)) == "mut"
                || (self.code.text(after) == "=" && self.code.text(after + 1) != "=")
        };
        let moves = self.code.tokens.iter().any(|token| token.text == "move");
        let mut own = self.mentions.iter().filter(|it| it.kind == Kind::Location { target: Target::Result });
        own.any(|mention| !moves || changes(mention))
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

    /// `yyerror` and `?` need them too, as their errors are located at `@$`.
    fn needs_locations(&self) -> bool {
        self.locations().next().is_some()
            || self.gives(Command::Report)
            || self.code.tokens.iter().any(|it| it.text == "?")
    }
}

/// All the actions of a spec. There are none with `--no-actions`.
pub struct Actions<'a> {
    by_rule: Vec<Option<Action<'a>>>,
    pub initial: Vec<Action<'a>>,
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
        Self { by_rule, initial }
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
        self.all().any(Action::needs_locations)
    }
}

/// Refuses any `return` but that of an error: it would leave the rule without its value.
fn refuse_return(node: Node) -> Option<Diagnostic> {
    let is_error =
        node.child(0).is_some_and(|value| value.descendants().next().is_some_and(|first| first.name() == "Err"));
    (!is_error).then(|| {
        Diagnostic::error("a parser's action cannot `return`")
            .at(Span::new(node.span().start, node.span().start + "return".len()))
            .help("to give the rule its value, write `$$ = value;`")
            .help("to end the parse, write `YYACCEPT(value)` or `YYABORT`")
    })
}

fn resolve_initial(target: &Target, text: &str, span: Span) -> Result<Target, Diagnostic> {
    if text == "@$" {
        return Ok(target.clone());
    }
    let error = Diagnostic::error(format!("`{text}` has no meaning in `%initial-action`"));
    Err(error.at(span).note("it runs before any symbol is read; only `@$`, the location of the start, is in sight"))
}
