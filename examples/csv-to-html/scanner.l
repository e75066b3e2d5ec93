/* Turns CSV (RFC 4180) into an HTML table. Text that no rule matches is copied, so only what changes needs a rule. */
%x CELL QUOTED
%%
  /* Between rows, any character starts one. It is given back, to be read again as part of the row. */
.|\n                { print!("<tr><td>"); yyless(0); BEGIN(CELL); }

<CELL>{
  ,                 print!("</td><td>");
  \r?\n             { println!("</td></tr>"); BEGIN(INITIAL); }
  <<EOF>>           println!("</td></tr>");
  \"                BEGIN(QUOTED);
}
<QUOTED>{
  \"\"              print!("&quot;");
  \r?\n             print!("<br>");
  \"                BEGIN(CELL);
  <<EOF>>           yyerror("a quoted cell is never closed");
}
<CELL,QUOTED>{
  "<"               print!("&lt;");
  ">"               print!("&gt;");
  "&"               print!("&amp;");
}
%%
fn main() {
    println!("<table>");
    if let Err(error) = Scanner::from_reader(std::io::stdin()).yylex() {
        eprintln!("{error}");
        std::process::exit(1);
    }
    println!("</table>");
}
