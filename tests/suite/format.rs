//! `utilc fmt`: its layout, and its care with files.

use crate::support::{Folder, Run, cases, utilc};

pub fn formatted(source: &str) -> String {
    utilc(&["fmt", "-"]).given(source).quietly()
}

#[test]
fn the_layout() {
    let report = |case: cases::Case| {
        let once = formatted(&case.source);
        assert_eq!(formatted(&once), once, "{}", case.title);
        format!("=== {}\n{}\n---\n{once}\n", case.title, case.source)
    };
    insta::assert_snapshot!(
        cases::read("layout")
            .into_iter()
            .map(report)
            .collect::<String>()
    );
}

#[test]
fn check_names_the_files_and_changes_nothing() {
    let folder = Folder::with("good.util", "1 + 2\n");
    folder.write("bad.util", "1+2");
    let ran = folder
        .utilc(&["fmt", "--check", "good.util", "bad.util"])
        .run();
    assert_eq!((ran.status, ran.stdout.as_str()), (Some(1), "bad.util\n"));
    assert_eq!(std::fs::read(folder.path("bad.util")).unwrap(), b"1+2");
    assert_eq!(
        folder
            .utilc(&["fmt", "--check", "good.util"])
            .run()
            .quietly(),
        ""
    );
}

#[test]
fn only_a_syntax_error_is_an_obstacle() {
    let folder = Folder::with("syntax.util", "f x=(1+");
    folder.write("types.util", "1+True");
    folder
        .utilc(&["fmt", "syntax.util", "absent.util", "types.util"])
        .run()
        .refused(1, "syntax.util:1")
        .refused(1, "absent.util");
    assert_eq!(
        std::fs::read(folder.path("syntax.util")).unwrap(),
        b"f x=(1+"
    );
    assert_eq!(
        std::fs::read(folder.path("types.util")).unwrap(),
        b"1 + True\n"
    );
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| encoding_rs::SHIFT_JIS.encode(text).0.into(),
    ];
    for save in savers {
        let folder = Folder::with("p.util", save("-- 階乗を求める\nf x=\"表示\"\n"));
        assert_eq!(folder.utilc(&["fmt", "p.util"]).run().status, Some(0));
        assert_eq!(
            std::fs::read(folder.path("p.util")).unwrap(),
            save("-- 階乗を求める\nf x = \"表示\"\n")
        );
    }
}

#[test]
fn long_and_deep_programs_are_laid_out() {
    for source in [
        format!("{}1{}", "(".repeat(5000), ")".repeat(5000)),
        format!("{}1", "1 + ".repeat(20_000)),
        format!("{}1", "val x = 1 in ".repeat(20_000)),
        format!("{}1", "if True then 1 else ".repeat(20_000)),
    ] {
        assert!(
            formatted(&source)
                .split_whitespace()
                .eq(source.split_whitespace())
        );
    }
}
