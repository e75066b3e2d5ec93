//! `%rule name(X, Y)`: its rules are read once for each list of arguments that it is used with.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Key, standard};
use crate::common::diagnostic::{Diagnostic, closest, shortened};
use crate::common::limits::BYTES_PER_SYMBOL;
use crate::common::source::Span;
use crate::ryacc::check::Checker;
use crate::ryacc::check::symbols::EntryId;
use crate::ryacc::syntax::tree::{File, Item, Rules, WordKind};

/// A rule with parameters, applied to one list of arguments.
#[derive(Clone, Copy)]
struct Instance<'a> {
    symbol: EntryId,
    template: &'a Rules,
    used_at: Span,
    /// The instance in whose rules it is used.
    user: Option<usize>,
}

#[derive(Default)]
pub struct Templates<'a> {
    /// By name and number of parameters.
    defined: FxHashMap<(&'a str, usize), &'a Rules>,
    instances: Vec<Instance<'a>>,
    /// The newest is read first, so that a rule that expands for ever gets deep before it gets wide.
    pending: Vec<usize>,
    /// The instance that is being read, and its arguments.
    current: Option<usize>,
    arguments: FxHashMap<String, EntryId>,
}

impl Templates<'_> {
    pub fn argument(&self, parameter: &str) -> Option<EntryId> {
        self.arguments.get(parameter).copied()
    }

    /// The error, if the chain of uses that led to the current instance passes one place twice.
    pub fn endless(&self) -> Option<Diagnostic> {
        let chain = std::iter::successors(self.current, |&index| self.instances[index].user);
        let mut seen = FxHashSet::default();
        let repeated = chain.map(|index| self.instances[index]).find(|instance| !seen.insert(instance.used_at))?;
        let error = Diagnostic::error("this rule expands for ever")
            .label(repeated.used_at, "each use leads to another, with a larger argument");
        Some(error.help("where a rule uses itself, pass its parameters on unchanged"))
    }
}

/// What one instance counts for in the limit on expansion. Each has its own copy of the actions.
fn size(template: &Rules) -> usize {
    let parts = template.alternatives.iter().flat_map(|alternative| &alternative.parts);
    let code = parts.clone().filter(|part| part.word.kind == WordKind::Code).map(|part| part.word.span.range().len());
    template.alternatives.len() + parts.count() + code.sum::<usize>() / BYTES_PER_SYMBOL
}

impl<'a> Checker<'a> {
    /// A rule may be used above its definition, so all are gathered first.
    pub(in crate::ryacc::check) fn gather_templates(&mut self, file: &'a File) {
        for item in &file.items {
            let Item::Rules(rules @ Rules { parameters, .. }) = item else { continue };
            let name = rules.lhs.word.span;
            let mut seen = FxHashSet::default();
            if let Some(&again) = parameters.iter().find(|&&it| !seen.insert(self.source.slice(it))) {
                self.diagnostics.push(Diagnostic::error("two parameters have this name").at(again));
            }
            if !parameters.is_empty()
                && let Some(first) =
                    self.forms.templates.defined.insert((self.source.slice(name), parameters.len()), rules)
            {
                let error = Diagnostic::error(format!("`{}` is defined twice", shortened(self.source.slice(name))));
                let error = error.at(name).label(first.lhs.word.span, "the first definition");
                self.diagnostics.push(error.help("join the alternatives with `|`"));
            }
        }
    }

    /// The nonterminal for a use of the user's rule, if there is one of this name and arity.
    pub(super) fn instance(
        &mut self,
        name: &'a str,
        arguments: &[EntryId],
        span: Span,
    ) -> Result<Option<EntryId>, Diagnostic> {
        let Some(&template) = self.forms.templates.defined.get(&(name, arguments.len())) else { return Ok(None) };
        let key = Key::Parameterised(name, arguments.to_vec());
        if let Some(&known) = self.forms.known.get(&key) {
            return Ok(Some(known));
        }
        let spelled = format!("{name}({})", self.spell(arguments, ", "));
        let symbol = self.add_form(key, spelled, arguments, template.inline.is_some(), span)?;
        let parameters = template.parameters.iter().map(|&parameter| self.source.slice(parameter).to_owned());
        self.symbols[symbol].arguments = parameters.zip(arguments.iter().copied()).collect();
        self.symbols[symbol].tag = template.lhs.tag.map(|tag| self.tag(tag)).transpose()?;
        let templates = &mut self.forms.templates;
        templates.pending.push(templates.instances.len());
        templates.instances.push(Instance { symbol, template, used_at: span, user: templates.current });
        Ok(Some(symbol))
    }

    /// Reads the rules of every instance, and of those that they use in turn.
    pub(in crate::ryacc::check) fn read_instances(&mut self) {
        let first_message = self.diagnostics.items.len();
        while let Some(index) = self.forms.templates.pending.pop().filter(|_| !self.forms.has_given_up) {
            let Instance { symbol, template, used_at, .. } = self.forms.templates.instances[index];
            self.forms.templates.current = Some(index);
            self.forms.size += size(template);
            if self.forms.size > self.forms.limits.expansion {
                self.forms.has_given_up = true;
                self.diagnostics.push(self.forms.templates.endless().unwrap_or_else(|| self.forms.too_large(used_at)));
                break;
            }
            self.forms.templates.arguments = self.symbols[symbol].arguments.iter().cloned().collect();
            for alternative in &template.alternatives {
                self.alternative(symbol, &template.lhs, alternative);
            }
        }
        self.diagnostics.drop_repeats_from(first_message);
        let used: FxHashSet<Span> = self.forms.templates.instances.iter().map(|it| it.template.lhs.word.span).collect();
        let mut names: Vec<Span> = self.forms.templates.defined.values().map(|rules| rules.lhs.word.span).collect();
        names.sort();
        let is_sound = self.diagnostics.check().is_ok();
        for name in names.into_iter().filter(|name| is_sound && !used.contains(name)) {
            let warning = Diagnostic::warning(format!("`{}` is never used", shortened(self.source.slice(name))));
            self.diagnostics.push(warning.label(name, "so its rules are not checked"));
        }
    }

    /// As `usages`, if the file defines such a rule.
    pub(in crate::ryacc::check) fn own_usages(&self, name: &str) -> Vec<String> {
        let is_defined = self.forms.templates.defined.keys().any(|(other, _)| *other == name);
        if is_defined { self.usages(name) } else { Vec::new() }
    }

    /// How each rule with parameters that is called `name` is used, as in `list(X)`.
    fn usages(&self, name: &str) -> Vec<String> {
        let own = self.forms.templates.defined.iter().filter(|((other, _), _)| *other == name);
        let own = own.map(|(_, rules)| rules.parameters.iter().map(|&it| self.source.slice(it)).collect::<Vec<_>>());
        let standard = standard::ALL.iter().filter(|it| it.name == name).map(|it| it.parameters.to_vec());
        let mut lists: Vec<Vec<&str>> = own.chain(standard).collect();
        lists.sort_by_key(Vec::len);
        lists.dedup_by_key(|list| list.len());
        lists.iter().map(|list| format!("`{}({})`", shortened(name), list.join(", "))).collect()
    }

    pub(super) fn unknown_rule(&self, name: Span, count: usize, span: Span) -> Diagnostic {
        let text = self.source.slice(name);
        let usages = self.usages(text);
        if !usages.is_empty() {
            let plural = if count == 1 { "" } else { "s" };
            let error = Diagnostic::error(format!("`{}` does not take {count} argument{plural}", shortened(text)));
            return error.at(span).help(format!("write {}", usages.join(" or ")));
        }
        let error = Diagnostic::error(format!("no rule with parameters is called `{}`", shortened(text))).at(name);
        let own = self.forms.templates.defined.keys().map(|&(name, _)| name);
        let mut names: Vec<&str> = own.chain(standard::ALL.iter().map(|it| it.name)).take(1000).collect();
        names.sort_unstable();
        match closest(text, names) {
            Some(meant) => error.did_you_mean(name, meant),
            None => error
                .help(format!("define it: `%rule {}(X) <Type> : … ;`", shortened(text)))
                .help("before a group, declare the symbol and put a blank after it; the tokens are `'('` and `')'`"),
        }
    }
}
