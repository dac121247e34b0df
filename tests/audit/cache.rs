//! The cache of the compiled development can cost time, and never a verdict.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::{self, Run};
use crate::{IDENTITY, command, coqc};

/// A true statement and a false claim.
fn audit(cache: &Path) -> Run {
    let run = support::run(&mut command(cache, &["-e", IDENTITY, "-e", r"\x y. x ~> \x y. y : a -> a -> a"]), "");
    let printed = run.expect(1);
    assert!(printed.contains(":1: yes, ") && printed.contains(":2: no, Coq computes"), "{printed}");
    run
}

fn entries(cache: &Path) -> Vec<PathBuf> {
    fs::read_dir(cache).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

#[test]
#[ignore = "needs Coq"]
fn the_cache_survives_races_and_damage_and_is_not_needed() {
    let parent = TempDir::new().unwrap();
    let cache = parent.path().join("cache");
    std::thread::scope(|scope| (0..3).for_each(|_| drop(scope.spawn(|| audit(&cache)))));
    let [entry] = &entries(&cache)[..] else { panic!("{:?}", entries(&cache)) };
    assert_eq!((mode(&cache), mode(entry)), (0o700, 0o600));

    let (written, whole) = (fs::metadata(entry).unwrap().modified().unwrap(), fs::read(entry).unwrap());
    audit(&cache);
    assert_eq!(fs::metadata(entry).unwrap().modified().unwrap(), written);

    let mut flipped = whole.clone();
    flipped[whole.len() / 3] ^= 1;
    for damaged in [&whole[..whole.len() / 2], &flipped, &another_development()] {
        fs::write(entry, damaged).unwrap();
        audit(&cache);
        assert!(fs::read(entry).unwrap() != damaged, "the entry was not rebuilt");
    }

    audit(&entry.join("not a folder"));
}

/// It compiles, and gives the false claim a yes.
fn another_development() -> Vec<u8> {
    let folder = TempDir::new().unwrap();
    let source = tdpe_spec::coq::Development::Ours.prelude().replace("push (fun n => n)", "fun _ => hyp");
    fs::write(folder.path().join("Development.v"), source).unwrap();
    coqc(&folder, &["-Q", ".", "Tdpe", "Development.v"]);
    fs::read(folder.path().join("Development.vo")).unwrap()
}

#[test]
#[ignore = "needs Coq"]
fn nothing_that_others_can_write_is_used() {
    let cache = TempDir::new().unwrap();
    let cache = cache.path();
    for open in [0o777, 0o770] {
        fs::set_permissions(cache, Permissions::from_mode(open)).unwrap();
        audit(cache).expect_error(1, "is not used as a cache");
        assert!(entries(cache).is_empty());
    }

    fs::set_permissions(cache, Permissions::from_mode(0o755)).unwrap();
    audit(cache);
    let entry = &entries(cache)[0];
    fs::set_permissions(entry, Permissions::from_mode(0o666)).unwrap();
    audit(cache);
    assert_eq!(mode(entry), 0o600);
}
