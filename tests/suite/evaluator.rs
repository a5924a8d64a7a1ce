//! What `utilc run` makes of input as people save it, and of numbers that GHC 9.0 rounds wrongly.

use crate::support::{Run, utilc};

#[test]
fn a_big_integer_becomes_the_nearest_double() {
    for use_of_n in [
        "n + 0.0",
        "fromIntegral n",
        "(\\x -> x / 1) n",
        "0.0 - fst (-n, 0)",
    ] {
        let source = format!("n = 18446744073709551615\n{use_of_n}");
        assert_eq!(
            utilc(&["run", "-"]).given(source).quietly(),
            "1.8446744073709552e19\n",
            "{use_of_n}"
        );
    }
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    let run = |source, input| utilc(&["run", "-e", source]).given(input).quietly();
    assert_eq!(
        run("readInt () + readInt ()", "\u{feff}+5\r\n-2\r\n"),
        "3\n"
    );
    assert_eq!(run("readLine ()", "\u{feff}\u{feff}a"), "\"\\65279a\"\n");
    assert_eq!(run("eof ()", "\u{feff}"), "True\n");
}

#[test]
fn utf16_is_named() {
    for input in [b"\xff\xfe4\0", b"\xfe\xff\x004"] {
        for source in ["readInt ()", "readLine ()", "readChar ()", "eof ()"] {
            utilc(&["run", "-e", source])
                .given(input)
                .refused(1, "UTF-16");
        }
    }
    assert_eq!(
        utilc(&["run", "-e", "ord (readChar ())"])
            .given(b"\xff")
            .quietly(),
        "65533\n"
    );
}
