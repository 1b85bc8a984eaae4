//! What other crates of the workspace define is still found under `radix`. cargo-semver-checks does
//! not follow such exports, and reports them as missing.

use std::any::type_name;

use radix::text::{Comma, Numeral, Position, Syntax, Utf8Reader};
use radix::text::{decode, decode_vec, is_blank, is_minus, read, read_wide};
use radix::{Base, BaseError, Format};

#[test]
fn the_reader_and_the_formats_keep_their_paths() {
    type All = (Base, BaseError, Format, Comma, Numeral, Position, Syntax);
    assert!(type_name::<(All, Utf8Reader<&[u8]>)>().contains("Numeral"));
    assert_eq!(decode(b"\xef\xbb\xbf12"), "12");
    assert_eq!(decode_vec(b"12".to_vec()), "12");
    assert!(is_blank(' ') && is_minus('−'));
    let syntax = Syntax::integer(Base::new(10).unwrap());
    assert!(read("12", syntax).is_ok() && read_wide("1x", syntax).is_err());
}
