//! Programs that would go wrong in silence, and the warnings and notes that prevent it.

use crate::support::{Run, utilc};

#[test]
fn no_number_of_warnings_hides_an_error() {
    let warnings = "write;".repeat(200);
    for (fault, words) in [("1 + True", "Bool"), ("nope", "`nope`"), ("break", "`break`"), ("goto l", "`l`")] {
        let source = format!("f () = begin {warnings} 1 end\nbegin {warnings} {fault} end");
        for command in [&["-"][..], &["run", "-"]] {
            let ran = utilc(command).given(&source).refused(1, words);
            assert_eq!(ran.stdout, "");
        }
    }
    let mains = "f = 1;\n  2;\n".repeat(60);
    utilc(&["-"]).given(mains + "nope").refused(1, "error");
}
