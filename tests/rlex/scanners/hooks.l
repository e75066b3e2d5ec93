%{
#[derive(Default)]
struct Log { events: String }
%}
%option extra-type="Log" pre-action="yyextra.events.push_str(yytext)" user-init="yyextra.events.push('^'); BEGIN(ON);"
%s ON
%%
    let mut skipped = 0;
    yyextra.events.push('|');
<ON>a    return 10 + skipped;
" "      skipped += 1;
-        ;
b        { ECHO; yyerror("b"); return 1; }
%%
pub fn check() {
    let mut output = Vec::new();
    let mut scanner = Scanner::new("a  -a?b", Log::default());
    scanner.set_output(&mut output);
    assert_eq!(crate::help::all(&mut scanner), "10 12 [1:7: b] 1");
    assert_eq!(scanner.extra.events, "^|a|  -a|?b|");
    drop(scanner);
    assert_eq!(output, b"?b");

    let mut full = [0; 1];
    let mut scanner = Scanner::new("???a", Log::default());
    scanner.set_output(&mut full[..]);
    assert_eq!(crate::help::all(scanner), "[1:2: cannot write the output: failed to write whole buffer]");
}
