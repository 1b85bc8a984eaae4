//! `--function KIND:NAME=LIBRARY:SYMBOL`.

use std::fmt;
use std::str::FromStr;

use super::kind::Kind;

const FORM: &str = "write it as 'KIND:NAME=LIBRARY:SYMBOL', such as 'mul:mine=./mine.so:karatsuba'";
const MAX_NAME_CHARACTERS: usize = 80;

/// A function as the user named it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    pub kind: Option<Kind>,
    /// The name of its series.
    pub name: String,
    pub library: String,
    pub symbol: String,
}

impl FromStr for Spec {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let (label, place) = typed.split_once('=').ok_or(FORM)?;
        let (kind, name) = split_kind(label)?;
        let name = name.trim();
        let length = name.chars().count();
        if !(1..=MAX_NAME_CHARACTERS).contains(&length) || name.contains(char::is_control) {
            return Err(format!(
                "the name before = must be 1 to {MAX_NAME_CHARACTERS} printable characters"
            ));
        }
        // The last colon, as a path may hold others.
        let (library, symbol) = place.trim().rsplit_once(':').unwrap_or((place, ""));
        if symbol.is_empty() || symbol.contains(['/', '\\']) {
            return Err(format!("the symbol is missing; {FORM}"));
        }
        if library.is_empty() {
            return Err(format!("the library is missing; {FORM}"));
        }
        Ok(Self {
            kind,
            name: name.into(),
            library: library.into(),
            symbol: symbol.trim().into(),
        })
    }
}

/// `v2: unrolled` and `std::mul` are names, but `mull:mine` has a mistyped kind.
fn split_kind(label: &str) -> Result<(Option<Kind>, &str), String> {
    let Some((first, rest)) = label.split_once(':') else {
        return Ok((None, label));
    };
    match Kind::named(first.trim()) {
        Some(kind) => Ok((Some(kind), rest)),
        None if first.contains(' ') || rest.starts_with([' ', ':']) => Ok((None, label)),
        None => Err(format!(
            "there is no kind {first:?}; start with one of {}, and a colon",
            Kind::list(&Kind::ALL)
        )),
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(kind) = self.kind {
            write!(f, "{kind}:")?;
        }
        write!(f, "{}={}:{}", self.name, self.library, self.symbol)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colons_may_stand_in_names_and_paths() {
        let spec: Spec = r"to-cartesian:a:b=C:\x=y.dll:f".parse().unwrap();
        assert_eq!(spec.to_string(), r"to-carthesian:a:b=C:\x=y.dll:f");
        assert_eq!((&*spec.name, &*spec.library), ("a:b", r"C:\x=y.dll"));
        for name in ["std::mul", "v2: unrolled", "my SIMD"] {
            let spec: Spec = format!("{name}=./a.so:f").parse().unwrap();
            assert_eq!((spec.kind, &*spec.name), (None, name));
        }
    }

    #[test]
    fn each_missing_part_is_named() {
        for (typed, complaint) in [
            ("./a.so:f", "write it as"),
            ("mul:=./a.so:f", "the name before"),
            ("mull:a=./a.so:f", "no kind \"mull\""),
            ("a=./a.so", "symbol is missing"),
            (r"a=C:\a.dll", "symbol is missing"),
            ("a=:f", "library is missing"),
        ] {
            let error = typed.parse::<Spec>().unwrap_err();
            assert!(error.contains(complaint), "{typed}: {error}");
        }
    }
}
