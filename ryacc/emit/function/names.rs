//! The variables that stand for `$1`, `@$` and their like.

use crate::ryacc::actions::Target;

pub fn value_name(target: &Target) -> String {
    position_suffix(target).map_or("yyval".to_owned(), |suffix| format!("yy{suffix}"))
}

pub fn location_name(target: &Target) -> String {
    format!("yyloc{}", position_suffix(target).unwrap_or_default())
}

fn position_suffix(target: &Target) -> Option<String> {
    let Target::Position(position) = target else { return None };
    Some(position.to_string().replace('-', "_"))
}
