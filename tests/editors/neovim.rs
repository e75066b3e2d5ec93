//! A real client, set up with the lines that the manual gives.

use std::path::Path;

use crate::support::{Sandbox, project_path};

#[test]
#[ignore = "needs Neovim"]
fn neovim_gets_a_diagnostic_a_quick_fix_and_a_rename() {
    let sandbox = Sandbox::with("parser.y", "%token NUMBER\n%%\nsum : /* 😀 */ NUMBR | sum '+' NUMBER ;\n");
    sandbox.write("scanner.l", "%option parser=\"crate::parser\"\n%%\n[0-9]+ { return NUMBER; }\n");
    let tools = Path::new(env!("CARGO_BIN_EXE_ryacc")).parent().unwrap();
    let mut neovim = sandbox.command("nvim");
    neovim.env("PATH", format!("{}:{}", tools.display(), std::env::var("PATH").unwrap()));
    for variable in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        neovim.env(variable, sandbox.path("home"));
    }
    neovim.args(["--headless", "-n", "-i", "NONE", "-u"]).arg(project_path("editors/neovim/ryacc.lua"));
    neovim.arg("-S").arg(project_path("tests/editors/neovim.lua")).arg("parser.y").assert().success();
    assert_eq!(sandbox.read("said"), "`NUMBR` is not a token and has no rules\n");
    assert_eq!(sandbox.read("parser.y"), "%token INT\n%%\nsum : /* 😀 */ INT | sum '+' INT ;\n");
    assert!(sandbox.read("scanner.l").ends_with("{ return INT; }\n"));
}
