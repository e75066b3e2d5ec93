//! Each flag and `%option` of Flex does its job, does nothing, or is refused by name.

use crate::support::Sandbox;

const SPEC: &str = "%%\nab{2} ;\n[0-9]+ return 1;\n";

/// The Rust for [`SPEC`] under one line of options and some flags.
fn generate(options: &str, flags: &str) -> String {
    let sandbox = Sandbox::with("s.l", format!("%option {options}\n{SPEC}"));
    sandbox.rlex(&flags.split_whitespace().chain(["-t", "s.l"]).collect::<Vec<_>>()).success()
}

#[test]
fn a_flag_does_what_its_option_does() {
    let plain = generate("", "");
    for (option, flags) in [
        ("caseless", &["-i", "--case-insensitive"][..]),
        ("nodefault", &["-s", "--nodefault"]),
        ("debug", &["-d", "--debug"]),
        ("noline", &["-L", "--noline"]),
        ("posix-compat", &["-X", "-l"]),
        ("bytes", &["--bytes"]),
        ("nomain", &["--nomain"]),
        ("bison-bridge", &["--bison-bridge"]),
        ("backend=\"table\"", &["--backend table", "-C", "-Cem", "-8Ca"]),
    ] {
        let expected = generate(option, "");
        assert_ne!(expected, plain, "{option}");
        flags.iter().for_each(|flag| assert_eq!(generate("", flag), expected, "{flag}"));
    }
    for flag in ["-f", "-F", "-Cf", "-CFa", "-Cf -Ce", "--backend code", "--backend auto"] {
        assert_eq!(generate("backend=\"table\"", flag), plain, "{flag}");
    }
}

#[test]
fn the_last_flag_wins_and_flexs_can_be_shortened() {
    for (flags, same) in [
        ("-d --nodebug", ""),
        ("--nodebug -d", "-d"),
        ("-s --default", ""),
        ("--default -s", "-s"),
        ("--main --nomain", "--nomain"),
        ("--reject --noreject", ""),
        ("-f -Ce", "-C"),
        ("-C -f", ""),
        ("--backend table -f", ""),
        ("-f --backend table", "-C"),
        ("--deb --nodef --case --noli --int --al --stdo", "-dsiL"),
        ("--pref p -P--de --preproc=1", ""),
    ] {
        assert_eq!(generate("", flags), generate("", same), "{flags}");
    }
}

#[test]
fn what_only_tunes_c_changes_nothing() {
    let options = "7bit 8bit align always-interactive array batch bison-locations ecs fast full header-file=\"s.h\" \
        interactive meta-ecs never-interactive noinput nounistd nounput noyy_top_state noyyalloc noyyget_extra noyywrap \
        perf-report pointer prefix=\"p\" read reentrant stack stdinit warn yylineno yymore NoYYWrap nonodefault noc++";
    let flags = "-7 -8 -B -I -R -c -n -p -Pp --prefix=p --header-file=s.h --align --ecs --meta-ecs --read --yylineno \
        --bison-locations --stdinit --nounistd --noyywrap --noyy_scan_string --hex --batch --interactive -8B";
    assert_eq!(generate(options, flags), generate("", ""));
}

#[test]
fn the_output_goes_where_flags_and_then_options_say() {
    for (option, args, written) in [
        ("", &[][..], &["s.rs"][..]),
        ("", &["-oout.rs"], &["out.rs"]),
        ("", &["-o", "first.rs", "--outf=out.rs"], &["out.rs"]),
        ("", &["--outfile=outC.rs", "--html"], &["outC.html", "outC.rs"]),
        ("", &["-b", "--html=page.html"], &["lex.backup", "page.html", "s.rs"]),
        ("", &["--html", "--show", "summary"], &["s.html"]),
        ("outfile=\"named.rs\" backup", &[], &["lex.backup", "named.rs"]),
        ("outfile=\"named.rs\"", &["-o", "out.rs"], &["out.rs"]),
        ("outfile=\"lex.yy.c\"", &[], &["s.rs"]),
        ("stdout", &[], &[]),
    ] {
        let sandbox = Sandbox::with("s.l", format!("%option {option}\n{SPEC}"));
        for _ in 0..2 {
            sandbox.rlex(&[args, &["s.l"]].concat()).success();
        }
        assert_eq!(
            sandbox.files().iter().filter(|name| *name != "s.l").collect::<Vec<_>>(),
            written,
            "{option} {args:?}"
        );
    }
}
