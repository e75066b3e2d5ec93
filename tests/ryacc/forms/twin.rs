//! Parses by the definitions of the forms, trying everything. A value is the text that `{:?}` gives for it.

use super::grammar::{Grammar, Part};

/// Each way to match: where it ends, and the value if there is one.
type Matches<T> = Vec<(usize, T)>;
type Value = Option<String>;

pub struct Twin<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a [u8],
}

fn shown(value: &Value) -> &str {
    value.as_deref().unwrap_or("()")
}

fn map<T, U>(matches: Matches<T>, change: impl Fn(T) -> U) -> Matches<U> {
    matches.into_iter().map(|(end, value)| (end, change(value))).collect()
}

fn listed(items: Vec<Value>) -> Value {
    Some(format!("[{}]", items.iter().map(shown).collect::<Vec<_>>().join(", ")))
}

impl Twin<'_> {
    /// The value of each parse of the whole input.
    pub fn parses(&self) -> Vec<String> {
        let whole = self.part(&Part::Rule(0), 0).into_iter().filter(|(end, _)| *end == self.input.len());
        whole.map(|(_, value)| value.unwrap()).collect()
    }

    /// With each value, where its part ends.
    fn row(&self, parts: &[Part], start: usize) -> Matches<Vec<(Value, usize)>> {
        parts.iter().fold(vec![(start, Vec::new())], |rows, part| {
            let longer = |(at, values): (usize, Vec<(Value, usize)>)| {
                let matches = match part {
                    Part::Peek(index) => vec![(at, Some(format!("{:?}", shown(&values[*index].0))))],
                    _ => self.part(part, at),
                };
                matches.into_iter().map(move |(end, value)| (end, [&values[..], &[(value, end)]].concat()))
            };
            rows.into_iter().flat_map(longer).collect()
        })
    }

    fn nth(&self, parts: &[Part], index: usize, start: usize) -> Matches<Value> {
        map(self.row(parts, start), |row| row[index].0.clone())
    }

    /// `first`, and then any number of `next`, whose last part is the item.
    fn repeated(&self, first: &Part, next: &[Part], start: usize) -> Matches<Vec<Value>> {
        let mut all = map(self.part(first, start), |value| vec![value]);
        let mut done = 0;
        while let Some((at, items)) = all.get(done).cloned() {
            all.extend(map(self.nth(next, next.len() - 1, at), |item| [&items[..], &[item]].concat()));
            done += 1;
        }
        all
    }

    fn part(&self, part: &Part, start: usize) -> Matches<Value> {
        match part {
            Part::Token(letter) if self.input.get(start) != Some(&(*letter as u8)) => Vec::new(),
            Part::Token(letter) => vec![(start + 1, part.is_readable().then(|| format!("{letter:?}")))],
            Part::Rule(number) => self.rule(*number, start),
            Part::Suffix(operand, '?') => self.used("option", &[(**operand).clone()], start),
            Part::Suffix(operand, '*') => self.used("list", &[(**operand).clone()], start),
            Part::Suffix(operand, _) => self.used("nonempty_list", &[(**operand).clone()], start),
            Part::Use(name, arguments) => self.used(name, arguments, start),
            Part::Group(alternatives) => map(alternatives.iter().flat_map(|it| self.row(it, start)).collect(), |row| {
                let values: Vec<String> = row.into_iter().filter_map(|(value, _)| value).collect();
                if values.len() > 1 { Some(format!("({})", values.join(", "))) } else { values.into_iter().next() }
            }),
            Part::Peek(_) => unreachable!("it stands in a row"),
        }
    }

    fn rule(&self, number: usize, start: usize) -> Matches<Value> {
        let mut all = Vec::new();
        for (index, parts) in self.grammar.rules[number].1.iter().enumerate() {
            for (end, row) in self.row(parts, start) {
                let mut text = format!("n{number}.{index}");
                for ((value, _), _) in row.iter().zip(parts).filter(|(_, part)| part.is_readable()) {
                    text += &format!(" {}", shown(value));
                }
                let starts = std::iter::once(start).chain(row.iter().map(|(_, end)| *end));
                let spans = starts.zip(&row).map(|(start, (_, end))| start..*end).chain(std::iter::once(start..end));
                spans.filter(|_| self.grammar.has_locations).for_each(|span| text += &format!(" {span:?}"));
                all.push((end, Some(format!("{text:?}"))));
            }
        }
        all
    }

    fn used(&self, name: &str, arguments: &[Part], start: usize) -> Matches<Value> {
        let or_else = |empty: &str, matches: Matches<Value>| [vec![(start, Some(empty.to_owned()))], matches].concat();
        match (name, arguments) {
            ("option" | "ioption", [x]) => {
                or_else("None", map(self.part(x, start), |value| Some(format!("Some({})", shown(&value)))))
            }
            ("list", _) => or_else("[]", self.used("nonempty_list", arguments, start)),
            ("separated_list", _) => or_else("[]", self.used("separated_nonempty_list", arguments, start)),
            ("nonempty_list", [x]) | ("separated_nonempty_list", [_, x]) => {
                map(self.repeated(x, arguments, start), listed)
            }
            ("trailing_list", [separator, _]) => {
                let ended = [Part::Use("separated_nonempty_list", arguments.to_vec()), separator.clone()];
                [self.used("separated_list", arguments, start), self.nth(&ended, 0, start)].concat()
            }
            ("preceded" | "delimited", _) => self.nth(arguments, 1, start),
            ("terminated", _) => self.nth(arguments, 0, start),
            ("boxed", [x]) => map(self.part(x, start), |value| Some(shown(&value).to_owned())),
            ("located", [x]) => {
                let located =
                    |(end, value): (usize, Value)| (end, Some(format!("({}, @{start}..{end})", shown(&value))));
                self.part(x, start).into_iter().map(located).collect()
            }
            ("swapped", _) => {
                map(self.row(arguments, start), |row| Some(format!("({}, {})", shown(&row[1].0), shown(&row[0].0))))
            }
            ("twice", [x]) => {
                let plain = map(self.row(&[x.clone(), x.clone()], start), |row| {
                    listed(row.into_iter().map(|it| it.0).collect())
                });
                let wrapped = [Part::Token('y'), Part::Use("twice", arguments.to_vec()), Part::Token('y')];
                [plain, self.nth(&wrapped, 1, start)].concat()
            }
            _ => unreachable!("{name} is no form"),
        }
    }
}
