//! Where rustc quotes a generated name, puts back what the spec has: `$1`, `$name` or `BEGIN`.

/// Generated names and how the spec spells them. The first entry for a name counts.
#[derive(Clone, Default)]
pub struct Spellings(Vec<(String, String)>);

impl Spellings {
    /// Learns from an edit that put `generated` for `written`.
    pub fn add(&mut self, generated: &str, written: &str) {
        let text = generated.trim_start_matches([' ', '(']);
        let name = text.trim_start_matches('*');
        let word = &name[..word_length(name)];
        let is_reference = written.starts_with(['$', '@']) && word.starts_with("yy");
        if is_reference || word.starts_with("yy_") && !written.is_empty() && word_length(written) == written.len() {
            // A value that is still on the parser's stack is reached through a `*` that the user did not write.
            let starred = text.starts_with('*').then(|| format!("*{word}"));
            self.0.extend(starred.into_iter().chain([word.to_owned()]).map(|name| (name, written.to_owned())));
        }
    }

    pub fn extend(&mut self, later: &Self) {
        self.0.extend_from_slice(&later.0);
    }

    pub fn respell(&self, text: &str) -> String {
        let written = |word: &str| self.0.iter().find(|(ours, _)| ours == word).map(|pair| pair.1.clone());
        let (mut respelled, mut rest) = (String::new(), text);
        while let Some(first) = rest.chars().next() {
            let starred = rest.strip_prefix('*').map(|name| 1 + word_length(name));
            let length = starred.filter(|&length| written(&rest[..length]).is_some()).unwrap_or(word_length(rest));
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            respelled += written(word).or_else(|| reference_for(word)).as_deref().unwrap_or(word);
            rest = after;
        }
        respelled
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

/// How a spec spells the value or location that generated code calls `name`, where no action names it.
fn reference_for(name: &str) -> Option<String> {
    let rest = name.strip_prefix("yy")?;
    let (sign, position) = rest.strip_prefix("loc").map_or(('$', rest), |position| ('@', position));
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match (sign, position, position.strip_prefix('_')) {
        ('$', "val", _) | ('@', "", _) => Some(format!("{sign}$")),
        (.., Some(below)) if is_number(below) => Some(format!("{sign}-{below}")),
        _ => is_number(position).then(|| format!("{sign}{position}")),
    }
}
