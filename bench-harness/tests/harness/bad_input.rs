use super::fails;

#[test]
fn bad_input_is_refused_before_anything_is_written() {
    let dir = tempfile::tempdir().unwrap();
    let refusals = [
        ("run mull", "no case \"mull\"; choose from"),
        ("run mul --sizes 1e18", "takes sizes from 1 to"),
        ("run mul --sizes 0", "takes sizes from 1 to"),
        ("run mul --sizes 1,000", "a comma separates sizes"),
        ("run mul --budget nan", "give seconds"),
        ("run mul --label gnp=GMP", "no series or folder \"gnp\""),
        ("run mul --label gmp", "OLD=NEW"),
        ("run add --sizes 4,8 --range 100..", "no measured size"),
        ("run mul --peers ./absent", "cannot start"),
        ("run sqrt2-peers --external mine", "NAME=COMMAND"),
        ("run sqrt2-peers --external mine=cargo", "needs {n}"),
        (
            "run sqrt2-peers --external 'mine=./absent {n}'",
            "no program",
        ),
        (
            "run sqrt2-peers --external 'gmp=./{n}'",
            "choose another name",
        ),
        (
            "run mul --external 'mine=./{n}'",
            "sqrt2-peers, sqrt2-variants, matrix-pow",
        ),
        ("plot absent", "cannot read"),
        ("plot .", "holds no records"),
        ("compare . . --fail-above much", "give a percentage"),
        ("import .", "run `cargo bench` first"),
    ];
    for (line, complaint) in refusals {
        fails(dir.path(), line, 2, complaint);
    }
    assert_eq!(std::fs::read_dir(dir.path()).unwrap().count(), 0);
}
