//! Points generated code at `core` and `alloc`.
//!
//! Only a crate's root can give `alloc` a name that holds in every module and edition. So the file gets a module of its
//! own that stands for `std` (`templates/common/no_std.rs.tera`), and each of its other modules imports that.

use std::borrow::Cow;

const PRELUDE: &str = "borrow::ToOwned, boxed::Box, format, string::{String, ToString}, vec, vec::Vec";

/// Puts `stand_in` for `std` in code that the generator has made up, where paths are `::std::…` or follow `use`.
pub fn paths(code: &str, stand_in: Option<&str>) -> String {
    let Some(stand_in) = stand_in else { return code.to_owned() };
    let path = format!("self::{stand_in}::");
    code.replace("::std::", &path).replace("use std::", &format!("use {path}"))
}

/// The same in the text of a template. Each module that it declares gets the imports that `std`'s prelude would give.
pub fn template<'a>(text: &'a str, stand_in: Option<&str>) -> Cow<'a, str> {
    let Some(name) = stand_in else { return text.into() };
    let line = |line: &str| {
        let mut line = line.replace("::std::", "std::").replace("std::", &format!("self::{name}::"));
        let declared =
            line.trim().trim_start_matches("pub ").strip_prefix("mod ").and_then(|rest| rest.strip_suffix(" {"));
        let imports = match declared {
            None | Some("{{ no_std }}" | "names") => return line,
            // The tree's types may have any name.
            Some("ast") => format!("use super::{name};"),
            Some(_) => format!("use super::{name}::{{self, {PRELUDE}}};"),
        };
        line += &format!("{}    #[allow(unused_imports)] {imports}\n", &line[..line.len() - line.trim_start().len()]);
        line
    };
    text.split_inclusive('\n').map(line).collect()
}
