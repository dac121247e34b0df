//! Certificates to test with, here and in the tests of whole verification.

/// `\x y. x`, as the normal form of a redex. Record 11 is `\x y. y`.
pub const VALID: &str = "\
tdpe-certificate 1
statement 1 cbv
1 bot
2 empty
3 extend 2 1
4 extend 3 1
5 hyp 3
6 wkn 5 4
7 lam 6
8 lam 7
9 hyp 4
10 lam 9
11 lam 10
12 app 10 5
13 wkn 12 4
14 lam 13
15 lam 14
16 arrow 1 1
17 arrow 1 16
judgment 2 0 17
input 15
output 8
end 1
";

#[track_caller]
pub fn edited(from: &str, to: &str) -> String {
    assert_eq!(VALID.matches(from).count(), 1, "{from}");
    VALID.replace(from, to)
}

/// A certificate of one statement with these records, which are separated by `;` and have no numbers.
pub fn made(strategy: &str, records: &str, judgment: &str, input: usize, output: usize) -> String {
    let records: String = (1..).zip(records.split(';')).map(|(n, record)| format!("{n} {}\n", record.trim())).collect();
    format!(
        "tdpe-certificate 1\nstatement 1 {strategy}\n{records}judgment {judgment}\ninput {input}\noutput {output}\nend 1\n"
    )
}
