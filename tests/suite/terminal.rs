//! `utilc repl`, on a pseudo-terminal.

use std::io::Write;

use rexpect::session::{PtySession, spawn_command};

use crate::support::Folder;

struct Prompt(PtySession);

impl Prompt {
    fn open(folder: &Folder) -> Self {
        Self::open_as("xterm", folder)
    }

    fn open_as(terminal: &str, folder: &Folder) -> Self {
        let mut command = folder.utilc(&["repl"]);
        command
            .env("TERM", terminal)
            .env("NO_COLOR", "1")
            .env("XDG_STATE_HOME", folder.path("state"));
        let mut prompt = Self(spawn_command(command, Some(60_000)).unwrap());
        prompt.sees("util> ");
        prompt
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Types, and waits for the reply and the next prompt.
    #[track_caller]
    fn says(&mut self, keys: &str, reply: &str) {
        self.types(keys)
            .sees("\x1b[?2004l")
            .sees(reply)
            .sees("util> ");
    }
}

#[test]
fn definitions_persist_and_input_goes_over_lines() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt.says("triple n = n * 3\r", "");
    prompt.says("begin write (triple 11);\rwrite 0 end\r", "330\r\n");
    prompt.says("tripel 1\r", "did you mean `triple`?");
    prompt.says("(1 +\r\r", "expected an expression");
    prompt.types("\x04").0.exp_eof().unwrap();
}

#[test]
fn an_escape_brings_a_pointer_to_the_option() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt.says("chr 35486\r", "`--unescaped` or `{-# UNESCAPED #-}`");
    prompt.says("{-# UNESCAPED #-}\r", "");

    let printed = |program| {
        let command = folder.utilc(&["run", "--monad", "myio", "-e", program]);
        spawn_command(command, Some(60_000))
            .unwrap()
            .exp_eof()
            .unwrap()
    };
    assert!(printed("write '語'").contains("--unescaped"));
    assert!(
        !printed("begin writeStr (show '語'); (show '語', chr 128) end").contains("--unescaped")
    );
}

#[test]
fn tab_completes_and_history_is_kept() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt.says("quadruple n = n * 4\r", "");
    prompt.says("quad\t (leng\t \"abc\")\r", "12\r\n");
    prompt.says(":mo\t myi\t\r", "myio");
    prompt.says("111 * 3\r", "333");
    prompt.types("\x04").0.exp_eof().unwrap();
    Prompt::open(&folder).says("\x1b[A\r", "333");
}

#[test]
fn ctrl_c_returns_to_the_prompt() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    for endless in [
        "while True do ()",
        "let f n = f n in f 0 + 0",
        "begin l: goto l end",
        "callcc (\\k -> while 0.5 < 1 do ())",
    ] {
        prompt
            .types(&format!("begin write (6 * 7); {endless} end\r"))
            .sees("42");
        prompt.types("\x03").sees("interrupted").sees("util> ");
    }
    prompt
        .types("begin write (6 * 7); readLine () end\r")
        .sees("42")
        .sees("\x1b[?2004h");
    prompt.types("\x03").sees("interrupted").sees("util> ");
    prompt.says("half typed\x03", "");
    prompt
        .types("begin write (6 * 7); readInt () + 1 end\r")
        .sees("42")
        .sees("\x1b[?2004h");
    prompt.says("99\r", "100");
}

#[test]
fn a_dumb_terminal_shows_a_programs_prompt_once() {
    let folder = Folder::new();
    let mut prompt = Prompt::open_as("dumb", &folder);
    prompt
        .types("begin writeStr (reverse \"?eman\");\nreadLine () end\n")
        .sees("name?");
    let rest = prompt.types("Ada\n").0.exp_string("util> ").unwrap();
    assert!(
        rest.contains("\"Ada\"") && !rest.contains("name?"),
        "{rest:?}"
    );
}

#[test]
fn a_bad_byte_does_not_end_the_prompt() {
    let folder = Folder::new();
    let mut prompt = Prompt::open(&folder);
    prompt
        .0
        .process()
        .get_file_handle()
        .unwrap()
        .write_all(b"\xff")
        .unwrap();
    prompt.says("", "not UTF-8");
    prompt.says("111 * 3\r", "333");
}

#[test]
fn reload_puts_a_file_in_the_place_of_what_it_held() {
    let folder = Folder::with("lib.util", "old = oops");
    let mut prompt = Prompt::open(&folder);
    prompt.says(":load lib.util\r", "`oops` is not defined");
    prompt.says("mine = 700\r", "");
    folder.write("lib.util", "{-# MONAD list #-}\nold = 1\nsize = 10");
    prompt.says(":r\r", "The dialect is list.");
    prompt.says("mine + size + old\r", "[711]");
    folder.write("lib.util", "size = old");
    prompt.says(":reload\r", "`old` is not defined");
    prompt.says("mine + size + old\r", "[711]");
    folder.write("lib.util", "size = 20");
    prompt.says(":reload\r", "");
    prompt.says("mine + size\r", "720\r\n");
    prompt.says("old\r", "`old` is not defined");
}
