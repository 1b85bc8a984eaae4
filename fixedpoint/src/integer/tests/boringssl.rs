//! BoringSSL's `bn` test vectors, which are not part of this project. They are read from the
//! folder that `HIPPASUS_VECTORS` names, or else from `shared/vectors` beside the workspace if
//! that exists.

use crate::testing::engines;
use crate::{
    Binary, Decimal, DivAlgorithm, Engine, GcdAlgorithm, IntegerIn, LimbRadix, MulAlgorithm,
};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

fn folder() -> Option<PathBuf> {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/vectors");
    let named = std::env::var_os("HIPPASUS_VECTORS").map(PathBuf::from);
    named.or(beside.is_dir().then_some(beside))
}

/// Checks one block of `Key = signed hex` lines, whose first key names the operation.
fn check<R: LimbRadix>(block: &[(&str, &str)]) {
    let number = |hex: &str| IntegerIn::<R>::from_str_radix(hex.trim(), 16).unwrap();
    let parse = |&(key, hex)| (key, number(hex));
    let field: HashMap<&str, IntegerIn<R>> = block.iter().map(parse).collect();
    let (operation, a) = (block[0].0, &field["A"]);
    let expect = |key: &str, found: IntegerIn<R>| assert_eq!(found, field[key], "{block:?}");
    let count = || {
        field
            .get("N")
            .map_or(1, |count| u64::try_from(count).unwrap())
    };
    match operation {
        "Sum" => {
            expect("Sum", a + &field["B"]);
            expect("A", &field["Sum"] - &field["B"]);
            expect("B", &field["Sum"] - a);
        }
        "Product" | "Square" => {
            for engine in engines() {
                for &mul in MulAlgorithm::ALL {
                    expect(
                        operation,
                        a.mul_with(field.get("B").unwrap_or(a), engine.with_mul(mul)),
                    );
                }
            }
            if operation == "Square" {
                assert_eq!(field["Square"].sqrt_rem(), (a.abs(), IntegerIn::ZERO));
            }
        }
        "Quotient" => {
            expect("Quotient", a / &field["B"]);
            for &div in DivAlgorithm::ALL {
                let (quotient, rest) = a.div_rem_with(&field["B"], Engine::auto().with_div(div));
                expect("Quotient", quotient);
                expect("Remainder", rest);
            }
        }
        "LShift" | "LShift1" => expect(
            operation,
            (a.to_limb_radix::<Binary>() << count()).to_limb_radix(),
        ),
        "RShift" => {
            // The vectors shift the magnitude.
            let magnitude = a.magnitude().to_limb_radix::<Binary>() >> count();
            expect(
                operation,
                IntegerIn::from_parts(a.is_negative(), magnitude.to_limb_radix()),
            );
        }
        "GCD" => {
            for &gcd in GcdAlgorithm::ALL {
                let engine = Engine::auto().with_gcd(gcd);
                expect("GCD", a.gcd_with(&field["B"], engine));
                expect("LCM", a.try_lcm_with(&field["B"], engine).unwrap());
            }
        }
        "ModExp" => {
            for engine in engines() {
                expect("ModExp", a.modpow_with(&field["E"], &field["M"], engine));
            }
        }
        "ModInv" => {
            for &gcd in GcdAlgorithm::ALL {
                let inverse = a.try_modinv_with(&field["M"], Engine::auto().with_gcd(gcd));
                expect("ModInv", inverse.unwrap());
            }
        }
        _ => panic!("unknown operation in {block:?}"),
    }
}

#[test]
fn the_vectors_pass() {
    let Some(folder) = folder() else {
        return eprintln!("skipped: no BoringSSL vectors; set HIPPASUS_VECTORS to their folder");
    };
    for name in [
        "sum", "product", "quotient", "shift", "gcd", "mod_exp", "mod_inv",
    ] {
        let path = folder.join(format!("boringssl-{name}_tests.txt"));
        let text = std::fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).collect();
        let blocks: Vec<&[&str]> = lines
            .split(|line| line.is_empty())
            .filter(|block| !block.is_empty())
            .collect();
        assert!(!blocks.is_empty(), "{} has no vectors", path.display());
        for block in &blocks {
            let block: Vec<_> = block
                .iter()
                .map(|line| line.split_once(" = ").unwrap())
                .collect();
            check::<Binary>(&block);
            check::<Decimal>(&block);
        }
        eprintln!("{name}: {} vectors pass", blocks.len());
    }
}
