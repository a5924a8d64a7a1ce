//! The language server in real editors, each set up with the lines that the manual gives.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use crate::support::{Folder, Ran, Run, UTILC, project};

/// A folder whose file `name` holds the manual's block of code in `language`.
fn set_up(language: &str, name: &str) -> Folder {
    let manual = std::fs::read_to_string(project("docs/editors.md")).unwrap();
    let (_, rest) = manual.split_once(&format!("```{language}\n")).unwrap();
    Folder::with(name, rest.split_once("```").unwrap().0)
}

fn path_with_utilc() -> OsString {
    let mut path = vec![Path::new(UTILC).parent().unwrap().to_owned()];
    path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
    env::join_paths(path).unwrap()
}

fn neovim(folder: &Folder, arguments: &[&str]) -> Ran {
    let ran = folder
        .command(
            "nvim",
            &["--headless", "-n", "-i", "NONE", "-u", "init.lua"],
        )
        .args(arguments)
        .env("PATH", path_with_utilc())
        .env("XDG_CACHE_HOME", folder.path("cache"))
        .env("XDG_STATE_HOME", folder.path("state"))
        .run();
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    ran
}

#[test]
fn neovim_mends_renames_and_formats_a_file() {
    let folder = set_up("lua", "init.lua");
    folder.write("script.lua", include_str!("neovim.lua"));
    folder.write(
        "授業 1.util",
        "-- 長さ\r\nsize xs=(\"あ😀\",lenght xs)\r\n(\"😀\",   size [1])\r\n",
    );
    neovim(&folder, &["授業 1.util", "-c", "luafile script.lua"]);
    assert_eq!(
        folder.read("授業 1.util"),
        "-- 長さ\r\n個数 xs = (\"あ😀\", length xs)\r\n(\"😀\", 個数 [1])\r\n"
    );
}

#[test]
fn neovim_says_in_one_line_that_utilc_is_missing() {
    let commands = ["--cmd", "let $PATH = ''", "a.util", "-c", "quitall"];
    let ran = neovim(&set_up("lua", "init.lua"), &commands);
    assert_eq!(ran.stderr.trim(), "utilc is not on the PATH");
}

#[test]
fn emacs_reports_completes_and_describes_in_a_japanese_folder() {
    let folder = set_up("elisp", "init.el");
    folder.write("script.el", include_str!("emacs.el"));
    std::fs::create_dir(folder.path("課題")).unwrap();
    folder.write("課題/a.util", "-- a*b*c\ntwice n = n + n\n2*twi");
    let ran = folder
        .command(
            "emacs",
            &["--batch", "-f", "package-initialize", "-l", "init.el"],
        )
        .args(["課題/a.util", "-l", "../script.el"])
        .env("PATH", path_with_utilc())
        .env("HOME", folder.path(""))
        .env("LC_ALL", "C.UTF-8")
        .run();
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    assert_eq!(
        folder.read("課題/a.util"),
        "-- a*b*c\ntwice n = n + n\n2*twice 1\n"
    );
}
