%option token-type="Box<dyn std::fmt::Debug>"
%%
a    return Box::new(1);
b    return Box::new(<Result<u8, u8>>::Ok(2));
%%
pub fn check() {
    assert_eq!(crate::help::all(Scanner::new("ab")), "1 Ok(2)");
}
