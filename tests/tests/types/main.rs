//! The contract of `signet types` for ML: a program matches what is printed, nothing that a client can use is lost,
//! and the listing stays small.

mod generate;
mod listing;

use std::path::Path;

use signet_tests::{Scratch, all, each, files};

use self::generate::{Generator, is_accepted};
use self::listing::Listing;

/// Holds a program to the items of its listing that Standard ML can express, and returns the listing.
fn matches_its_listing(scratch: &Scratch, program: &[&str]) -> Result<Listing, String> {
    let run = scratch.signet(&[&["types"], program].concat());
    if run.status != Some(0) {
        return Err(run.stderr);
    }
    let listing = Listing::parse(&run.stdout);
    let name = if program[0].ends_with(".mtc") { "ascribed.mtc" } else { "ascribed.sml" };
    let run = scratch.write(name, listing.ascription()).signet(&[&["check"], program, &[name]].concat());
    if run.status == Some(0) { Ok(listing) } else { Err(run.stderr) }
}

#[test]
fn every_accepted_case_matches_its_listing() {
    let scratch = Scratch::default();
    let folders = ["tests/cases", "tests/golden/types"];
    all(folders.into_iter().flat_map(|folder| files(folder, &["sml", "mtc"])), |path| {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let flags = text.lines().find_map(|line| line.strip_prefix("(* flags: ")?.strip_suffix(" *)"));
        let program: Vec<_> =
            path.to_str().into_iter().chain(flags.unwrap_or_default().split_whitespace()).collect();
        if text.starts_with("(* expect: reject *)") {
            return Ok(());
        }
        matches_its_listing(&scratch, &program)
            .map(drop)
            .map_err(|error| format!("{}: {error}", path.display()))
    });
}

/// Checks that the probes that can follow the program can also stand in a functor that knows only its listing.
/// Returns how many those are, or None if the listing cannot stand alone.
fn loses_nothing(
    scratch: &Scratch,
    program: &str,
    listing: &Listing,
    generator: &mut Generator,
) -> Result<Option<usize>, String> {
    let path = scratch.path("client.sml");
    let Some((signatures, parameter)) =
        listing.interface().filter(|(signatures, _)| is_accepted(&path, signatures))
    else {
        return Ok(None);
    };
    let probes = generator.probes(&path, program);
    scratch.write(
        "client.sml",
        format!("{signatures}functor Client ({parameter}) = struct\n{}\nend", probes.join("\n")),
    );
    let run = scratch.signet(&["check", "client.sml"]);
    if run.status == Some(0) { Ok(Some(probes.len())) } else { Err(run.stderr) }
}

/// `PROGRAMS=N` tries more of them.
#[test]
fn generated_programs_keep_the_contract() {
    let programs = std::env::var("PROGRAMS").map_or(24, |count| count.parse().unwrap());
    let (scratch, mut probed, mut probes) = (Scratch::default(), 0, 0);
    all(0..programs, |seed| {
        let mut generator = Generator::new(seed);
        let program = generator.program(&scratch.path("program.sml"));
        let count = matches_its_listing(scratch.write("program.sml", &program), &["program.sml"])
            .and_then(|listing| loses_nothing(&scratch, &program, &listing, &mut generator))
            .map_err(|error| format!("seed {seed}: {error}\n{program}"))?;
        (probed, probes) = (probed + u64::from(count.is_some()), probes + count.unwrap_or(0));
        Ok(())
    });
    println!("{probed} of {programs} listings took {probes} probes");
    assert!(probed > programs / 4 && probes > 0);
}

/// `LISTED=FILE cargo test -p signet-tests --test types -- --ignored --nocapture`. Each line of the file is the
/// absolute path of a program, and then its flags.
#[test]
#[ignore = "needs programs from outside the repository"]
fn listed_programs_match_their_listings() {
    let list = std::fs::read_to_string(Path::new(&std::env::var("LISTED").unwrap())).unwrap();
    let (scratch, mut items, mut inexact) = (Scratch::default(), 0, 0);
    all(list.lines(), |line| {
        let program: Vec<_> = line.split_whitespace().collect();
        let listing = matches_its_listing(&scratch, &program).map_err(|error| format!("{line}: {error}"))?;
        (items, inexact) = (items + listing.len(), inexact + listing.inexact());
        Ok(())
    });
    println!(
        "{} programs have {items} items, of which {inexact} are marked as inexact",
        list.lines().count()
    );
}

/// Each of these is exponentially large, or quadratically, if it is printed naively.
#[test]
fn listings_stay_small() {
    let tower = |first: &str, next: &str, height: usize| {
        let step = |n: usize| next.replace('#', &n.to_string()).replace('@', &(n - 1).to_string());
        format!("{first}\n{}\n", (1..=height).map(step).collect::<Vec<_>>().join("\n"))
    };
    let types = tower("type 'a t0 = 'a * k", "type 'a t# = 'a t@ * 'a t@", 40);
    let structures = |height| {
        tower(
            "structure S0 = struct datatype t = T val x = T end",
            "structure S# = struct structure A = S@ structure B = S@ end",
            height,
        )
    };
    let programs = [
        format!("type k = int {types} fun f (x : int t40) = x"),
        format!(
            "functor F (type k) = struct {types} fun f (x : int t40) = x end structure A = F (type k = int) val f = A.f"
        ),
        format!("structure A = struct {} end", tower("type t0 = int", "type t# = t@ * t@", 40)),
        format!("local {} in structure Last = S9 end", structures(9)),
        format!("type r = {{{} last : int}} {}", each(3000, "f# : int,"), each(100, "fun g# (r : r) = r")),
    ];
    let scratch = Scratch::default();
    all(programs, |program| {
        let listing = matches_its_listing(scratch.write("a.sml", &program), &["a.sml"])?;
        if listing.inexact() == 0 && listing.ascription().len() < 1 << 16 { Ok(()) } else { Err(program) }
    });
    // Matching these would visit each of their paths.
    for program in [structures(40), format!("local {} in structure Last = S40 end", structures(40))] {
        let listing = scratch.write("a.sml", program).signet(&["types", "a.sml"]).succeeds();
        assert!(Listing::parse(&listing).inexact() == 0 && listing.len() < 1 << 19, "{}", listing.len());
    }
}
