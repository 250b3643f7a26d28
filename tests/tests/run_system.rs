//! `signet run` and the world outside the program: streams, files, processes and the exit status.

use std::io::{Read, Write};
use std::process::{Child, Stdio};

use signet_tests::{Run, Scratch, binary};

fn run(scratch: &Scratch, flags: &[&str]) -> Run {
    scratch.signet(&[&["run", "main.sml", "--message-format", "short"], flags].concat())
}

fn start(scratch: &Scratch) -> Child {
    let mut command = scratch.command(binary("signet"));
    command.args(["run", "main.sml"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_flush_reaches_the_pipe_while_the_program_runs() {
    for write in
        ["print \"ready\"", "(TextIO.output (TextIO.stdOut, \"ready\"); TextIO.flushOut TextIO.stdOut)"]
    {
        let program = format!("val () = {write}\nval () = OS.Process.sleep (Time.fromSeconds 20)");
        let scratch = Scratch::with("main.sml", program + "\nval () = print \"late\"");
        let (mut child, mut text) = (start(&scratch), [0; 16]);
        let count = child.stdout.as_mut().unwrap().read(&mut text).unwrap();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(&text[..count], b"ready");
    }
}

#[test]
fn standard_input_is_read_to_its_end() {
    let program = "
        fun sum total = case TextIO.inputLine TextIO.stdIn of
            NONE => total | SOME line => sum (total + valOf (Int.fromString line))
        val () = print (Int.toString (sum 0))";
    let scratch = Scratch::with("main.sml", program);
    let mut child = start(&scratch);
    child.stdin.take().unwrap().write_all(("12\n".repeat(5000) + "7").as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"60007");
}

#[test]
fn the_program_chooses_its_exit_status() {
    let ending = |ending: &str| {
        let program = format!(
            "val () = app (fn s => OS.Process.atExit (fn () => print s)) [\"a\", \"b\"]
             val () = {ending} handle Div => () val () = print \"on\""
        );
        let ran = run(&Scratch::with("main.sml", program), &[]);
        (ran.status.unwrap(), ran.stdout, ran.stderr.is_empty())
    };
    assert_eq!(ending("()"), (0, "onba".into(), true));
    assert_eq!(ending("(OS.Process.exit OS.Process.success handle _ => ())"), (0, "ba".into(), true));
    assert_eq!(ending("OS.Process.exit OS.Process.failure"), (1, "ba".into(), true));
    assert_eq!(ending("OS.Process.terminate OS.Process.failure"), (1, "".into(), true));
    assert_eq!(ending("Posix.Process.exit 0w42"), (42, "".into(), true));
    assert_eq!(ending("(raise Empty)"), (1, "ba".into(), false));
}

#[test]
fn arguments_reach_the_program() {
    let program =
        "val () = print (String.concatWith \"|\" (CommandLine.name () :: CommandLine.arguments ()))";
    let ran = run(&Scratch::with("main.sml", program), &["--arg", "a b", "--arg", "--fuel"]);
    assert_eq!(ran.succeeds(), "main.sml|a b|--fuel");
}

#[test]
fn print_follows_a_redirection() {
    let program = "
        val () = TextIO.setOutstream (TextIO.stdOut, TextIO.getOutstream TextIO.stdErr)
        val () = print \"moved\"";
    let ran = run(&Scratch::with("main.sml", program), &[]);
    assert_eq!((&*ran.stdout, &*ran.stderr), ("", "moved"));
}

#[cfg(unix)]
#[test]
fn files_and_processes_each_need_their_flag() {
    let uses = [
        "TextIO.openIn \"kept\"",
        "TextIO.openOut \"kept\"",
        "BinIO.openAppend \"new\"",
        "SML90.open_out \"new\"",
        "OS.FileSys.remove \"kept\"",
        "OS.FileSys.rename {old = \"kept\", new = \"new\"}",
        "OS.FileSys.mkDir \"new\"",
        "OS.FileSys.openDir \".\"",
        "OS.FileSys.access (\"kept\", [])",
        "OS.FileSys.tmpName ()",
        "OS.Process.system \"touch new\"",
    ];
    for text in uses {
        let scratch = Scratch::with("main.sml", format!("val () = ignore ({text}) handle _ => ()"));
        let other = if text.contains("system") { "--allow-files" } else { "--allow-processes" };
        run(scratch.write("kept", "text"), &[other]).fails(1, "main.sml:1:18: error[E0804]");
        assert!(scratch.read("kept") == "text" && !scratch.path("new").exists(), "{text}");
    }
}

#[test]
fn a_program_cannot_name_the_library_s_primitives() {
    let program = "val _ = (_prim \"write\" : int * string -> unit;) (1, \"text\")";
    run(&Scratch::with("main.sml", program), &["--allow-files"]).fails(1, "does not implement `_prim write`");
}

#[cfg(unix)]
#[test]
fn files_are_written_read_and_flushed_at_exit() {
    let program = r#"
        structure F = OS.FileSys
        val () = F.mkDir "d"
        val out = BinIO.openOut "d/a"
        val () = (BinIO.output (out, Byte.stringToBytes "one\n"); BinIO.closeOut out)
        val out = TextIO.openAppend "d/a"
        val () = (TextIO.output (out, "two"); TextIO.closeOut out; F.rename {old = "d/a", new = "d/b"})
        val () = print (TextIO.inputAll (TextIO.openIn "d/b") ^ Position.toString (F.fileSize "d/b"))
        val () = print (valOf (F.readDir (F.openDir "d")))
        val () = F.remove "d/a" handle OS.SysErr (_, SOME code) => print (OS.errorName code)
        val () = TextIO.output (TextIO.openOut "unclosed", "kept")
        val _ = TextIO.openIn "absent""#;
    let scratch = Scratch::with("main.sml", program);
    let ran = run(&scratch, &["--allow-files"]);
    assert_eq!(ran.stdout, "one\ntwo7bnoent");
    ran.fails(1, "uncaught exception Io: openIn \"absent\" failed with SysErr: No such file or directory");
    assert_eq!(scratch.read("unclosed"), "kept");
}

#[cfg(unix)]
#[test]
fn a_command_s_status_can_be_passed_on() {
    let program = "val () = print \"a\" val () = OS.Process.exit (OS.Process.system \"echo b; exit 7\")";
    let ran = run(&Scratch::with("main.sml", program), &["--allow-processes"]);
    assert_eq!((ran.status, &*ran.stdout), (Some(7), "ab\n"));
}
