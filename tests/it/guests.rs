//! Strangers, on the command line and through a real `sshd` on the loopback address.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use std::process::Child;

use crate::support::{Home, Run, Terminal, WINSET, finish, project};

const SSHD: &str = "/usr/sbin/sshd";
const FORBIDDEN: [&str; 12] = [
    "save stolen.ron",
    "save",
    "open secret.game",
    "open ./nim",
    "source secret.game",
    "export game stolen.game",
    "propose --file secret.game",
    "reload",
    "recover",
    "discard",
    "set timeout 9999",
    "sa stolen.ron",
];

/// With files that a guest must not see, one of them named like a bundled game.
fn home_with_secrets() -> Home {
    let (home, secret) = (Home::new(), "Initial = hush; Bad = hush hush; Transition = hush;");
    ["secret.game", "nim"].iter().for_each(|name| home.write(name, secret));
    home
}

fn assert_nothing_got_through(home: &Home, run: &Run) {
    assert_eq!(run.err.matches("a guest cannot").count(), FORBIDDEN.len(), "{run:?}");
    assert!(run.out.contains("Nim with three piles") && !run.out.contains("hush"), "{run:?}");
    for name in ["stolen.ron", "stolen.game", "take-away.ron", ".state"] {
        assert!(!home.path(name).exists(), "{name}");
    }
}

fn attempts() -> String {
    format!("teacher me\nyes\n{}\nopen nim\n", FORBIDDEN.join("\n"))
}

#[test]
fn a_guest_reads_and_writes_no_file() {
    let home = home_with_secrets();
    assert_nothing_got_through(&home, &home.pipe(&["repl", "--guest"], attempts()));
    for arguments in [
        &["repl", "secret.game"][..],
        &["solve", "take-away", "--output", "stolen.game"],
        &["repl", "--broadcast", "stolen.ron"],
        &["replay", "secret.game"],
    ] {
        let run = home.run(&[arguments, &["--guest"]].concat());
        assert!(run.status == 2 && run.err.contains("guest"), "{run:?}");
    }
    let mut terminal = Terminal::run(&home, "exec winset repl --guest");
    terminal.expect("winset> ").send("\x1aopen se\t\r").expect("a guest cannot");
    assert_eq!(terminal.send("quit\r").exit_status(), 0);
    assert!(terminal.count("secret") == 0 && !home.path(".state").exists());
}

struct Server {
    process: Child,
    /// The arguments that make `ssh` use this server and its keys, and nothing of the user's.
    client: String,
    port: u16,
}

impl Server {
    /// With the manual's settings.
    fn start(home: &Home, arguments: &str) -> Server {
        let keys = "for key in host guest; do ssh-keygen -q -t ed25519 -N '' -f $key; done";
        assert_eq!(home.shell(keys).status, 0);
        let manual = fs::read_to_string(project("docs/demonstration.md")).unwrap();
        let settings =
            manual.split_once("Match User guest\n").unwrap().1.split("```").next().unwrap();
        let (folder, program) = (home.path("").display().to_string(), "/usr/local/bin/winset");
        let settings =
            settings.replace(program, &format!("cd {folder} && exec {WINSET} {arguments}"));
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        home.write(
            "sshd_config",
            format!(
                "ListenAddress 127.0.0.1:{port}\nHostKey {folder}host\nPidFile none\nStrictModes no\n\
                 AuthorizedKeysFile {folder}guest.pub\nAuthenticationMethods publickey\n\
                 SetEnv XDG_STATE_HOME={folder}.state\n{settings}"
            ),
        );
        home.write("known", format!("[127.0.0.1]:{port} {}", home.read("host.pub")));
        let configuration = format!("{folder}sshd_config");
        let mut process = home.command(SSHD, &["-D", "-e", "-f", &configuration]).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        let client = format!(
            "ssh -F none -i guest -o IdentitiesOnly=yes -o IdentityAgent=none -o BatchMode=yes \
             -o UserKnownHostsFile=known -p {port}"
        );
        let server = Server { process, client, port };
        assert!(line.contains("listening"), "{line}");
        server
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs sshd; .ci/run runs it"]
fn over_ssh_a_guest_gets_the_repl_and_neither_a_shell_nor_a_tunnel() {
    let home = home_with_secrets();
    let server = Server::start(&home, "repl");
    let line = format!("{} 127.0.0.1 touch stolen.game", server.client);
    let mut ssh = home.command("sh", &["-c", &line]).spawn().unwrap();
    ssh.stdin.take().unwrap().write_all(attempts().as_bytes()).unwrap();
    assert_nothing_got_through(&home, &finish(ssh));
    let tunnel = home.shell(&format!("{} -W 127.0.0.1:{} 127.0.0.1", server.client, server.port));
    assert!(tunnel.err.contains("administratively prohibited"), "{tunnel:?}");
}

#[test]
#[ignore = "needs sshd; .ci/run runs it"]
fn over_ssh_a_guest_gets_the_screen_without_files_editor_or_suspending() {
    let home = home_with_secrets();
    let server = Server::start(&home, "");
    let mut terminal = Terminal::sized(&home, &format!("exec {} 127.0.0.1", server.client), 80, 50);
    terminal.expect("Bundled games").send("\r").expect("Observation table");
    terminal.send("\x1a").send("e").expect("a guest cannot");
    terminal.send("r").expect("Won.").send(":save stolen.ron\r").expect("cannot use `:save`");
    assert_eq!(terminal.send(":quit\r").exit_status(), 0);
    assert_eq!(terminal.count("secret") + terminal.count("Files here"), 0);
    for name in ["stolen.ron", "take-away.game", ".state"] {
        assert!(!home.path(name).exists(), "{name}");
    }
}
