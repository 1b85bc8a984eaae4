//! A value holds memory in proportion to its length, however it came by it, and work
//! whose memory is refused is an error.

use crate::testing::natural;
use crate::{Binary, Decimal, Engine, Integer, LimbRadix, Natural};

/// Capacity in limbs, which the vector that is handed over still has.
fn held(number: Natural) -> usize {
    number.into_limbs().capacity()
}

#[test]
fn a_value_that_shrinks_gives_its_memory_back() {
    type Shrink = fn(Natural, &Natural) -> Natural;
    let shrinks: [(&str, Shrink); 13] = [
        ("shift", |long, short| {
            long >> (64 * (3000 - short.limbs().len()) + 1)
        }),
        ("subtract", |long, short| long.clone() + short - &long),
        ("subtract by reference", |long, short| {
            &(&long + short) - &long
        }),
        ("subtract from", |mut long, short| {
            long.sub_from_assign(&(&long + short));
            long
        }),
        ("remainder", |long, short| long % short),
        ("remainder by reference", |long, short| &long % short),
        ("both results", |long, short| long.div_rem(short).1),
        ("quotient", |long, short| &long * short / &long),
        ("root's remainder", |long, short| {
            (long.square() + short).sqrt_rem().1
        }),
        ("and", |long, short| long & short),
        ("xor", |long, short| (long.clone() + short) ^ &long),
        ("clone_from", |mut long, short| {
            long.clone_from(short);
            long
        }),
        ("clear a bit", |_, short| {
            let mut number = short.clone();
            number.set_bit(200_000, true);
            number.set_bit(200_000, false);
            number
        }),
    ];
    for (name, shrink) in shrinks {
        for len in [1, 4, 6, 7, 40, 600] {
            let result = shrink(natural::<Binary>(3000, 0), &natural(len, 4));
            assert!(held(result) <= 4 * len + 8, "{name} to {len} limbs");
        }
    }
}

#[test]
fn so_does_one_that_shrinks_a_limb_at_a_time() {
    let steps: [fn(&mut Natural); 2] = [|number| *number /= u64::MAX, |number| *number >>= 63u8];
    for step in steps {
        let mut number = natural::<Binary>(1000, 0);
        while number.limbs().len() > 10 {
            step(&mut number);
        }
        assert!(held(number) < 44);
    }
}

#[test]
fn so_do_a_roomy_vector_and_an_integer() {
    let mut limbs = Vec::with_capacity(100_000);
    limbs.extend([1; 8]);
    assert!(held(Natural::from_limb_vec(limbs)) < 36);

    let kept = allocation_counter::measure(|| {
        let long = -Integer::from(Natural::ONE << 8_000_000u32);
        std::mem::forget(long >> 7_999_000u32);
    });
    assert!((1..1000).contains(&kept.bytes_current));
}

#[test]
fn a_limb_added_takes_room_for_a_carry_only_where_there_may_be_one() {
    for (limb, room) in [(u64::MAX, 1001), (7, 1000)] {
        let long = Natural::from_limbs(&[limb; 1000]);
        assert_eq!([&long + 1u8, &Natural::ONE + &long].map(held), [room; 2]);
    }
}

const LENGTHS: [usize; 9] = [1, 2, 3, 4, 5, 9, 40, 70, 300];

fn pairs_of_lengths() -> impl Iterator<Item = (Natural, Natural)> {
    let full = |len, limb| Natural::from_limb_vec(vec![limb; len]);
    let with = move |a| LENGTHS.map(|b| (full(a, u64::MAX - 1), full(b, u64::MAX / 3)));
    LENGTHS.into_iter().flat_map(with)
}

#[test]
fn a_fresh_result_has_at_most_two_limbs_to_spare() {
    for (a, b) in pairs_of_lengths() {
        let (quotient, rest) = (&a * &b + &b / 2u8).div_rem(&b);
        let results = [
            &a + &b,
            a.abs_diff(&b),
            &a * &b,
            a.square(),
            quotient,
            rest,
            &a & &b,
            &a | &b,
            &a ^ &b,
            &a << 70u8,
            &a >> 70u8,
            a.low_digits(200),
            Natural::from_le_bytes(&a.to_le_bytes()),
        ];
        for (index, result) in results.into_iter().enumerate() {
            let len = result.limbs().len();
            assert!(held(result) <= len + 2, "result {index} of {len} limbs");
        }
    }
}

#[test]
fn growth_in_place_takes_what_it_needs_or_twice_what_it_had() {
    let changes: [fn(&mut Natural, &Natural); 3] = [
        |number, other| *number += other,
        |number, other| *number |= other,
        |number, other| *number ^= other,
    ];
    for (a, b) in pairs_of_lengths().filter(|(a, b)| !a.is_inline() && a < b) {
        let (had, needs) = (a.limbs().len(), b.limbs().len());
        for change in changes {
            let mut number = a.clone();
            change(&mut number, &b);
            assert_eq!(held(number), needs.max(2 * had));
        }
        let mut difference = a;
        difference.sub_from_assign(&b);
        assert_eq!(held(difference), needs);
    }
}

#[test]
fn a_copy_goes_into_a_vector_that_it_fills_by_a_quarter_to_all() {
    let rooms = [9, 10, 40, 41].map(|len| {
        let (mut copy, source) = (Natural::from_limbs(&[1; 40]), natural(len, 4));
        copy.clone_from(&source);
        assert_eq!(copy, source);
        held(copy)
    });
    assert_eq!(rooms, [9, 40, 40, 41]);
}

/// Another test's `release_scratch` would make the work build its tables twice.
#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn work_holds_no_more_than_it_asks_for() {
    use crate::natural::limit;

    #[track_caller]
    fn check<T>(asked: u64, work: impl FnOnce() -> T) {
        crate::release_scratch();
        let held = allocation_counter::measure(|| drop(work())).bytes_max / 8;
        assert!(held <= asked, "{held} limbs held, {asked} asked for");
    }
    fn check_work<R: LimbRadix>(len: usize) {
        let (engine, number) = (Engine::auto().single_threaded(), natural::<R>(len, 0));
        for divisor in [1, 100, len / 8, len / 3, len / 2, len - 99].map(|len| natural(len, 4)) {
            let asked = limit::for_division(len, divisor.limbs().len());
            check(asked, || number.div_rem_with(&divisor, engine));
        }
        check(limit::for_root(len), || number.sqrt_rem_with(engine));
        for base in [2, 7, 10] {
            check(limit::for_text::<R>(len, base), || {
                number.to_str_radix_with(base, engine)
            });
        }
    }
    crate::testing::alone(|| {
        check_work::<Binary>(33_000);
        check_work::<Decimal>(33_000);
    });
}

/// Asking for too little ends in an abort, and asking for too much refuses work that would fit.
#[test]
fn work_asks_for_its_stated_multiple_of_the_operand() {
    const LEN: usize = 9000;
    #[track_caller]
    fn check<T>(times: u64, work: impl FnOnce() -> Result<T, crate::Error>) {
        // The request is the peak: it is doubled for the heaps of threads.
        let peak = allocation_counter::measure(|| drop(work().unwrap())).bytes_max;
        assert_eq!(peak / 16 / LEN as u64, times);
    }
    fn check_work<R: LimbRadix>(levelling: u64) {
        let engine = Engine::auto().single_threaded();
        let [long, third, word] = [LEN, LEN / 3, 1].map(|len| natural::<R>(len, 4));
        let (next, two) = (&long + 1u8, 2u8.into());
        check(23, || long.try_div_rem_with(&next, engine));
        check(16, || long.try_div_rem_with(&third, engine));
        check(3, || long.try_div_rem_with(&word, engine));
        check(20, || long.try_sqrt_rem_with(engine));
        check(14, || long.try_mul_with(&next, engine));
        check(40, || long.try_to_str_radix(7));
        check(44, || long.to_digits(200));
        let multiple = &third * &third * &third;
        check(levelling + 10, || multiple.try_gcd_with(&third, engine));
        check(2 * levelling + 60, || {
            long.try_extended_gcd_with(&next, engine)
        });
        check(2 * levelling + 60, || long.try_modinv_with(&next, engine));
        check(levelling + 41, || word.try_modpow_with(&two, &long, engine));
        // An exponent of 40 ones has a table of four powers.
        let (one, ones) = (crate::NaturalIn::<R>::ONE, ((1u64 << 40) - 1).into());
        check(levelling + 44, || one.try_modpow_with(&ones, &long, engine));
    }
    check_work::<Binary>(5);
    check_work::<Decimal>(30);
    let (binary, decimal) = (natural::<Binary>(LEN, 0), natural::<Decimal>(LEN, 0));
    check(8, || binary.try_to_str_radix(2));
    check(39, || binary.try_to_str_radix(10));
    check(3, || decimal.try_to_str_radix(10));
}

#[test]
fn work_asks_first_from_one_length_on() {
    use crate::natural::limit;
    let (least, three) = (limit::ALWAYS_AVAILABLE, Natural::from(3u8));
    let peak = |work: &dyn Fn()| allocation_counter::measure(work).bytes_max as usize / 8;
    for (len, copies) in [(least - 1, 1), (least, 4)] {
        let long = natural::<Binary>(len - 1, 0);
        assert_eq!(peak(&|| drop(&long * &three)), copies * len);
        assert_eq!(peak(&|| drop(long.try_mul(&three))), copies * len);
    }
    for (len, asked) in [(least - 1, 0), (least, 2 * least)] {
        let ask = || limit::within_memory(len as u64, || ()).unwrap();
        assert_eq!(peak(&ask), asked);
    }
}

/// Runs itself again with an address space that holds the operands, but not the work on them.
#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn refused_work_is_an_error() {
    use crate::{Error, Fixed, Round};
    const CONFINED: &str = "HIPPASUS_TEST_CONFINED";
    if std::env::var_os(CONFINED).is_none() {
        let run = std::process::Command::new("sh")
            .args([
                "-c",
                r#"ulimit -v 900000; exec "$0" refused_work_is_an_error"#,
            ])
            .arg(std::env::current_exe().unwrap())
            .env(CONFINED, "1")
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&run.stdout);
        return assert!(report.contains("ok. 1 passed"), "{run:?}");
    }
    #[track_caller]
    fn refused<T>(result: Result<T, Error>) {
        assert!(matches!(result, Err(Error::OutOfMemory { .. })));
    }
    // There is room for a second vector of 310 MB, but not for one of twice that.
    let mut limbs = vec![0; 38_750_000];
    *limbs.last_mut().unwrap() = u64::MAX;
    let mut grown = Natural::from_limb_vec(limbs);
    grown <<= 1u8;
    assert_eq!(held(grown), 38_750_001);
    // Nor is there room for two of 480 MB.
    let whole = Fixed::from(Natural::ONE << 3_840_000_000u32);
    refused(whole.try_rescale(0, Round::Floor));
    drop(whole);

    let (long, half) = (
        Natural::ONE << 900_000_000u32,
        Natural::ONE << 450_000_000u32,
    );
    refused(long.try_div_rem(&half));
    refused(long.try_sqrt_rem());
    refused(long.try_to_str_radix(10));
    refused(long.try_to_str_radix(2));
    let (long, half) = (Integer::from(long), Integer::from(half));
    refused(long.try_div_rem(&half));
    refused(long.try_sqrt_rem());
    refused(long.try_to_str_radix(10));
    let (long, half) = (Fixed::from(long), Fixed::from(half));
    refused(long.try_div(&half, 0, Round::Floor));
    refused(long.try_sqrt(0, Round::Floor));
    refused(long.try_to_str_radix(10, 0, Round::Floor));
}
