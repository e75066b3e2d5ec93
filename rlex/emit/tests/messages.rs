//! What rlex says about actions.

use crate::common::diagnostic::Diagnostics;
use crate::rlex::Analysis;

#[test]
fn faults_in_actions_are_located() {
    let specs = [
        "%%\na return;\nb { yyless(); yymore(1); }\nc yyerror(\"stray %s\", yytext);\n",
        "%%\na next(&mut yylineno);\nb { let f = || REJECT; }\n<<EOF>> REJECT;\n",
        "%%\na { yyin = file; yy_switch_to_buffer(b); yy_set_bol(1); }\n",
        "%option zero-copy\n%%\na unput('b');\nb yypush_buffer(reader);\n",
        "%x a-b a_b\n%%\n<*>a ;\n",
        "%%\n[0-9]+ { yylval = atoi(yytext); return NUM; }\n",
    ];
    let messages = specs.map(|text| {
        let (source, analysis) = Analysis::from_text(text);
        let mut diagnostics = Diagnostics::default();
        assert!(analysis.render(&source, &mut diagnostics).is_err(), "{text}");
        diagnostics.render(&source, 25)
    });
    insta::assert_snapshot!(messages.join("\n"));
}
