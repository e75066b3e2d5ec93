//! Gives symbols and rules the numbers that Bison gives them.

use super::Checker;
use super::draft::Draft;
use super::symbols::{Class, Entry, EntryId};
use crate::ryacc::grammar::{Grammar, Origin, Rule, RuleId, StartSymbol, SymbolId};
use crate::ryacc::spec::{Listing, Repair, RuleCode, Spec, Sugar};

/// The code of `error`. Tokens that have none are given higher ones.
const ERROR_CODE: usize = 256;

impl Checker<'_> {
    /// The spec with all its rules, useful or not.
    pub(super) fn number(mut self) -> Spec {
        let mut drafts = self.accept_drafts();
        let start_count = drafts.len();
        drafts.append(&mut self.drafts);
        drafts.append(&mut self.forms.drafts);

        let mut order: Vec<(EntryId, &Entry)> = self.symbols.iter().collect();
        // Tokens come first. In each class the built-in symbols lead, in their own order.
        let after_built_ins = EntryId::new(EntryId::ACCEPT.index() + 1);
        order.sort_by_key(|&(id, entry)| (entry.class != Some(Class::Token), id.min(after_built_ins), entry.rank()));
        let terminal_count = order.partition_point(|(_, entry)| entry.class == Some(Class::Token));
        let mut numbers = vec![SymbolId::END; self.symbols.id_count()];
        for (number, (id, _)) in order.iter().enumerate() {
            numbers[id.index()] = SymbolId::new(number);
        }
        let number = |id: EntryId| numbers[self.symbols.resolve(id).index()];

        let repair = |&(token, name, code)| Repair { token: number(token), name, code };
        self.code.repairs = self.repairs.iter().map(repair).collect();
        let prec_tokens = drafts.iter().filter_map(|draft| Some(number(draft.precedence?.0))).collect();
        let (rules, rule_code): (Vec<Rule>, Vec<RuleCode>) = drafts
            .into_iter()
            .map(|draft| {
                let rhs: Vec<SymbolId> = draft.rhs.into_iter().map(number).collect();
                let last_terminal = rhs.iter().copied().rfind(|symbol| symbol.index() < terminal_count);
                let explicit = draft.precedence.map(|(symbol, _)| number(symbol));
                let precedence_symbol = explicit.or(last_terminal.filter(|_| self.settings.default_precedence));
                let mid_rule = draft.holder.map(|(holder, index)| (RuleId::new(start_count + holder), index));
                let rule = Rule { lhs: number(draft.lhs), rhs, precedence_symbol, span: draft.span };
                (rule, RuleCode { mid_rule, has_prec: explicit.is_some(), ..draft.code })
            })
            .unzip();

        let starts = rules[..start_count].iter().enumerate().map(|(index, rule)| StartSymbol {
            symbol: rule.rhs[rule.rhs.len() - 2],
            rule: RuleId::new(index),
            selector: (start_count > 1).then_some(rule.rhs[0]),
        });
        let starts = starts.collect();
        let sugar = order.iter().map(|(id, entry)| Sugar {
            is_inline: entry.is_inline,
            arguments: entry.arguments.iter().map(|(name, symbol)| (name.clone(), number(*symbol))).collect(),
            order: id.index(),
        });
        let sugar = sugar.collect();
        let entries: Vec<&Entry> = order.into_iter().map(|(_, entry)| entry).collect();
        let listing = Listing {
            token_codes: token_codes(&entries[..terminal_count]),
            aliases: entries[..terminal_count].iter().map(|entry| entry.alias_span).collect(),
            precedences: entries[..terminal_count].iter().map(|entry| entry.precedence_span).collect(),
            prec_tokens,
            ..Listing::default()
        };
        let symbols = entries.iter().map(|entry| entry.symbol.clone()).collect();
        Spec {
            grammar: Grammar::new(symbols, terminal_count, rules, starts),
            tags: entries.iter().map(|entry| entry.tag).collect(),
            sugar,
            rule_code,
            code: self.code,
            settings: self.settings,
            listing,
            inlining: None,
        }
    }

    /// `$accept: start $end`. With several start symbols, a token of its own comes before each.
    fn accept_drafts(&mut self) -> Vec<Draft> {
        let mut drafts = Vec::new();
        for &(start, _) in &self.starts {
            let selector = (self.starts.len() > 1).then(|| {
                let symbol = &self.symbols[start].symbol;
                let (name, span) = (format!("YY_PARSE_{}", symbol.name), symbol.span);
                self.symbols.add(name, Origin::StartSelector, Some(Class::Token), span)
            });
            drafts.push(Draft::new(EntryId::ACCEPT, selector.into_iter().chain([start, EntryId::END]).collect()));
        }
        drafts
    }
}

/// The numbers that a C scanner would return. Only the report shows them.
fn token_codes(tokens: &[&Entry]) -> Vec<usize> {
    let mut codes: Vec<Option<usize>> = tokens.iter().map(|token| token.code.map(|(code, _)| code)).collect();
    codes[SymbolId::END.index()] = Some(0);
    if !codes.contains(&Some(ERROR_CODE)) {
        codes[SymbolId::ERROR.index()].get_or_insert(ERROR_CODE);
    }
    let mut highest = codes.iter().flatten().fold(ERROR_CODE, |highest, &code| highest.max(code));
    let mut fresh = || {
        highest += 1;
        highest
    };
    codes.into_iter().map(|code| code.unwrap_or_else(&mut fresh)).collect()
}
