/* Under `api.ast`: names that Rust has too, boxes, lifetimes, locations, shared labels, and both visitors. */
%define api.ast
%define api.ast.derive {Debug, Clone, PartialEq, Eq}
%locations
%token <String> WORD
%token <&'input str> TEXT
%rule braced(X) <Vec<(X, u8)>> : '{' X* '}' { $2.into_iter().map(|it| (it, 0)).collect() } ;
%%
vec    : box* ;
box    : '(' option ')'                        #Round
       | '[' option ']'                        #Round
       | 'p' (string box)?[pair] '.'           #Pair
       | 'l' located(box)                      #Placed
       | braced(string)
       | TEXT
       | 'n' box                               { $2 }
       | error ';'
       ;
option : box? ;
string : WORD[type] self ;
self   : %empty | '\'' #Marked ;
%%
include!("text.rs");

struct Words(Vec<String>);

impl ast::Visit for Words {
    fn visit_string(&mut self, node: &ast::String) {
        self.0.push(format!("{}@{}", node.r#type, node.location()));
    }
}

struct Upper;

impl ast::VisitMut for Upper {
    fn visit_string_mut(&mut self, node: &mut ast::String) {
        node.r#type.make_ascii_uppercase();
    }
}

/// Each field has exactly the type that the manual gives it.
fn fields_are_as_documented(node: ast::Box<'static>) {
    match node {
        ast::Box::Round(inner, location) => {
            let _: (Option<Box<ast::Box<'static>>>, Box<ast::Option<'static>>, Location) = (inner.r#box.clone(), inner, location);
        }
        ast::Box::Pair { pair, .. } => drop::<Option<Box<(ast::String, ast::Box<'static>)>>>(pair),
        ast::Box::Placed(inner, _) => drop::<Box<(ast::Box<'static>, Location)>>(inner),
        ast::Box::Braced(words, _) => drop::<Vec<(ast::String, u8)>>(words),
        ast::Box::Text(text, _) => assert_eq!(text, "text"),
        ast::Box::Error(location) => assert_eq!(location.span, 27..29),
    }
}

pub fn check() {
    use self::ast::{Visit, VisitMut};
    let token = |c: char| match c {
        'a'..='e' => Token::WORD(c.to_string()),
        't' => Token::TEXT("text"),
        _ => c.into(),
    };
    let (tree, errors) = yyrecover(text("(pa'l{bc}.) n[] t lt pdt.  ?; {e}", token));
    let mut tree = tree.unwrap();
    assert_eq!(errors.len(), 1);
    Upper.visit_vec_mut(&mut tree);
    let mut words = Words(Vec::new());
    words.visit_vec(&tree);
    assert_eq!(words.0, ["A@1:3", "B@1:7", "C@1:8", "D@1:23", "E@1:32"]);
    assert_eq!((tree.location.span.clone(), tree.r#box[1].location().span.clone()), (0..33, 13..15));
    tree.r#box.into_iter().for_each(fields_are_as_documented);
    let _ = |it: ast::String| matches!(it.self_, ast::Self_::Empty(_) | ast::Self_::Marked(_));
}
