//! The parse table with every side of each conflict. Its states are those of the deterministic parser.

#[derive(Clone, Copy)]
pub struct Rule {
    /// The number of its left side among the nonterminals.
    pub left: u32,
    pub length: u32,
    /// Its `%dprec`, or 0.
    pub dprec: u32,
    /// The number of its `%merge` function, or 0.
    pub merger: u32,
    /// Whether it is the empty rule of a `%?{…}`.
    pub is_predicate: bool,
}

/// All that a state may do on one token.
#[derive(Clone, Copy)]
pub struct Moves<'a> {
    pub shift: Option<u32>,
    pub rules: &'a [u32],
}

/// The rows of the action table are laid over each other, and so are those of the goto table.
pub struct Tables<'a> {
    /// By state: where its row starts, and where in `lists` its moves are for a token that the row does not list.
    pub rows: &'a [u32],
    pub defaults: &'a [u32],
    /// By slot: the token that it is for, and where in `lists` the moves are.
    pub tokens: &'a [u32],
    pub slots: &'a [u32],
    /// Each is the state to shift to or 0, the number of rules, and the rules. The first has no move.
    pub lists: &'a [u32],
    pub goto_rows: &'a [u32],
    pub gotos: &'a [u32],
    pub rules: &'a [Rule],
    /// The states that accept.
    pub finals: &'a [u32],
}

impl<'a> Tables<'a> {
    #[inline]
    pub fn listed(&self, state: u32, token: usize) -> Option<u32> {
        let slot = self.rows[state as usize] as usize + token;
        if *self.tokens.get(slot)? as usize == token { Some(self.slots[slot]) } else { None }
    }

    #[inline]
    pub fn list(&self, state: u32, token: usize) -> u32 {
        self.listed(state, token).unwrap_or(self.defaults[state as usize])
    }

    #[inline]
    pub fn moves(&self, list: u32) -> Moves<'a> {
        let list = &self.lists[list as usize..];
        Moves { shift: Some(list[0]).filter(|&state| state != 0), rules: &list[2..][..list[1] as usize] }
    }

    #[inline]
    pub fn goto(&self, state: u32, left: u32) -> u32 {
        self.gotos[(self.goto_rows[state as usize] + left) as usize]
    }

    #[inline]
    pub fn rule(&self, rule: u32) -> &'a Rule {
        &self.rules[rule as usize]
    }
}
