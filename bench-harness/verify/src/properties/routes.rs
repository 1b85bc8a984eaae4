//! Every algorithm of a kind, less those that would take too long on the operands at hand.

use fixedpoint::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, Engine, MulAlgorithm};

use crate::trial::Route;

/// In pairs of limbs: what an algorithm may take on that works bit by bit, and limb by limb.
const BITWISE_WORK: usize = 1 << 12;
const QUADRATIC_WORK: usize = 1 << 21;

pub fn add() -> Vec<Route> {
    let route = |&add: &AddAlgorithm| (format!("{add} addition"), Engine::auto().with_add(add));
    AddAlgorithm::ALL.iter().map(route).collect()
}

/// `work` is the product of the operands' lengths.
pub fn mul(work: usize) -> Vec<Route> {
    let is_affordable = |mul: &&MulAlgorithm| match mul {
        MulAlgorithm::Peasant => work <= BITWISE_WORK,
        MulAlgorithm::Schoolbook | MulAlgorithm::SimdSchoolbook | MulAlgorithm::Karatsuba => {
            work <= QUADRATIC_WORK
        }
        _ => true,
    };
    let route = |&mul: &MulAlgorithm| {
        (
            format!("{mul} multiplication"),
            Engine::auto().with_mul(mul),
        )
    };
    MulAlgorithm::ALL
        .iter()
        .filter(is_affordable)
        .map(route)
        .collect()
}

/// Short divisions also run Newton's on transforms, whose wrap-around products only long ones
/// would reach.
pub fn div(work: usize) -> Vec<Route> {
    let is_affordable = |div: &&DivAlgorithm| match div {
        DivAlgorithm::Bitwise => work <= BITWISE_WORK,
        DivAlgorithm::Long | DivAlgorithm::Recursive => work <= QUADRATIC_WORK,
        _ => true,
    };
    let route = |&div: &DivAlgorithm| (format!("{div} division"), Engine::auto().with_div(div));
    let mut routes: Vec<Route> = DivAlgorithm::ALL
        .iter()
        .filter(is_affordable)
        .map(route)
        .collect();
    if work <= QUADRATIC_WORK {
        let engine = Engine::auto()
            .with_div(DivAlgorithm::Newton)
            .with_mul(MulAlgorithm::Transform);
        routes.push(("newton division by transforms".into(), engine));
    }
    routes
}

pub fn convert(limbs: usize) -> Vec<Route> {
    let is_affordable = |&&convert: &&ConvertAlgorithm| {
        convert != ConvertAlgorithm::Schoolbook || limbs.saturating_pow(2) <= QUADRATIC_WORK / 4
    };
    let route = |&convert: &ConvertAlgorithm| {
        (
            format!("{convert} conversion"),
            Engine::auto().with_convert(convert),
        )
    };
    ConvertAlgorithm::ALL
        .iter()
        .filter(is_affordable)
        .map(route)
        .collect()
}

/// Tells apart two operations of one property.
pub fn of(operation: &str, routes: Vec<Route>) -> Vec<Route> {
    let rename = |(name, engine)| (format!("{operation} by {name}"), engine);
    routes.into_iter().map(rename).collect()
}
